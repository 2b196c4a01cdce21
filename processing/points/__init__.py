"""Tables of surveyed points. `reading` is the way in."""
