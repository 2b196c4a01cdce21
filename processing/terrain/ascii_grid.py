"""Reading an ESRI ASCII grid. A word that is no number is refused, never taken for a height."""

import math
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path

import numpy as np
from affine import Affine

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.terrain.geotiff import without
from processing.terrain.grid import Floats, Progress, Source
from processing.terrain.text import number, pieces
from processing.vectors.text import quotable

KEYS = r"ncols|nrows|[xy]ll(?:corner|center|centre)|[xy]?cellsize|d[xy]|nodata(?:_value)?"
ENTRY = re.compile(rf"(?i)\s*({KEYS})[ \t=:;]+([^\s;]+)[ \t;]*")


def is_ascii_grid(start: str) -> bool:
    return ENTRY.match(start) is not None


def open_ascii_grid(path: Path, progress: Progress) -> Source:
    texts = pieces(path, progress, whole_lines=False)
    first, header, position = next(texts), {}, 0
    while entry := ENTRY.match(first, position):
        header[entry[1].lower().replace("centre", "center")], position = entry[2], entry.end()

    def stated(*keys: str) -> float:
        key = next((key for key in keys if key in header), keys[0])
        try:
            value = number(header[key])
        except (KeyError, ValueError):
            value = math.nan
        if not math.isfinite(value):
            raise InputError(_("%(file)s: the header gives no number for %(key)s."), file=path.name, key=key)
        return value

    width, height = int(stated("ncols")), int(stated("nrows"))
    across, down = stated("cellsize", "dx", "xcellsize"), stated("cellsize", "dy", "ycellsize")
    west = stated("xllcorner", "xllcenter") - (0 if "xllcorner" in header else across / 2)
    south = stated("yllcorner", "yllcenter") - (0 if "yllcorner" in header else down / 2)
    transform = Affine(across, 0, west, 0, -down, south + height * down)
    nodata = header.get("nodata_value", header.get("nodata", "nan"))
    values = _values(path.name, chain([first[position:]], texts), nodata, width * height)
    return Source("ESRI ASCII", width, height, transform, values)


def _values(name: str, texts: Iterable[str], nodata: str, count: int) -> Iterator[Floats]:
    def lenient(word: str) -> float:
        try:
            return number(word)
        except ValueError:
            if word == nodata:
                return math.nan
            template = _("%(file)s holds “%(text)s” where a height should be.")
            raise InputError(template, file=name, text=quotable(word)) from None

    found = 0
    for text in texts:
        try:
            values = np.array(text.replace(",", ".").split(), dtype=np.float64)
        except ValueError:
            values = np.array([lenient(word) for word in text.replace(";", " ").split()])
        found += values.size
        if found <= count:
            yield without(values, [lenient(nodata)])
    if found != count:
        raise InputError(
            _("%(file)s holds %(found)d heights, and its header announces %(count)d."),
            file=name,
            found=found,
            count=count,
        )
