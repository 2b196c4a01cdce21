"""A delivery's terrain model."""
