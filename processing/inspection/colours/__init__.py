"""The colours that the two sides of a seam give like ground."""
