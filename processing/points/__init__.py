"""Tables and GIS files of surveyed points. `reading` is the way in."""
