"""Places in one sheet that look like a fault of its making."""
