"""Matching in two dimensions, for pictures that show the same ground: overlaps and references."""
