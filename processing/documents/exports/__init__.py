"""A delivery's figures as tables, defined once for the workbook, CSV and the GeoPackage."""
