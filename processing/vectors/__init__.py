"""Layers of GeoJSON, GeoPackage and zipped Shapefile. `reading` is the way in.

GDAL is not used: its vector drivers follow links inside a file, to other paths and to addresses.
"""
