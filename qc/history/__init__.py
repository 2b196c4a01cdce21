"""Finding events, and telling them in words."""
