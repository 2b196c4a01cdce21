"""The science: rasters, photometry, accuracy, seams and rules. It knows no Django."""
