"""A seeded sample delivery: an invented landscape, cut into sheets with known faults."""
