"""Reading the two sides of a line, and following features from one to the other."""
