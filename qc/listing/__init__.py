"""Finding the few sheets and seams that a page shows, among any number."""
