"""Terrain models: reading, joining, measuring and drawing them."""
