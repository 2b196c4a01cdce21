"""Spotting the definitions of a coordinate system that would make PROJ open a file or an address."""

import re

# PROJ parameters count wherever they stand: WKT carries them in extensions, remarks and method names.
FILE_PARAMETER = re.compile(r"(?:init|grids?|file|model)\s*=", re.IGNORECASE)
BUILT_IN = re.compile(r"""(?:init=(?:epsg|esri):\d+|nadgrids=@null)(?=\s|"\s*\]|$)""", re.IGNORECASE)
GRID_NODE = re.compile(r"PROJ4_GRIDS|PARAMETERFILE", re.IGNORECASE)


def has_file_parameter(text: str) -> bool:
    """Such text must not even be parsed. JSON could hide a parameter behind escapes."""
    return "{" in text or bool(FILE_PARAMETER.search(BUILT_IN.sub("", text)))


def has_grid(text: str) -> bool:
    """Such WKT is safe to parse, but not to transform with."""
    return bool(GRID_NODE.search(text))
