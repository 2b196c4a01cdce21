"""Taking check points out of what reviewers wrote: a reason may name one, or quote its coordinates.

Whoever knows the text learns something from each blank. So a number alone is never one, and numbers are
compared with a point's cell of a grid, not with the point: trying many of them would find it.
"""

import math
import re
from collections import defaultdict
from collections.abc import Sequence

from processing import crs as crs_tools
from processing.documents.dossier import Point

BLANK = "[…]"
CELL_M = 20
NEAR_M = 5
SPACE = "[ \u00a0\u202f]"
# Each reading is tried, as a space or a comma may group digits or part two numbers.
NUMBERS = (
    re.compile(rf"\d{{1,2}}(?:{SPACE}\d{{3}}){{2}}(?:[.,]\d+)?"),
    re.compile(rf"\d{{1,3}}(?:{SPACE}\d{{3}}){{1,2}}?(?:[.,]\d+)?(?!\d)"),
    re.compile(r"(?<!\d)\d{1,3}(?P<commas>,\d{3}){1,2}(?:\.\d+)?(?!\d)"),
    re.compile(r"\d+(?:[.,]\d+)?"),
    re.compile(r"\d+(?:\.\d+)?"),
)
A_POINT = r"(?:point|punk\w+|pkt\.?)s?"
CALLED_A_POINT = rf"{A_POINT}\s*(?:no\.?|nr\.?|#)?\s*"
SPEAKS_OF_A_POINT = re.compile(rf"\b{A_POINT}(?!\w)", re.IGNORECASE)


class Screen:
    def __init__(self, points: Sequence[Point], crs: str) -> None:
        names = sorted({point["name"] for point in points}, key=len, reverse=True)
        patterns = [
            prefix + f"(?:{'|'.join(map(re.escape, group))})"
            for prefix, plain in ((CALLED_A_POINT, True), ("", False))
            if (group := [name for name in names if _is_plain(name) == plain])
        ]
        self._names = re.compile(rf"(?<!\w)(?:{'|'.join(patterns)})(?!\w)", re.IGNORECASE) if names else None
        self._unit_m = crs_tools.unit_m(crs)
        self._cells: dict[int, set[tuple[int, int]]] = defaultdict(set)  # a point and an axis
        for number, point in enumerate(points):
            for axis, value in enumerate(point["position"] or ()):
                self._cells[math.floor(abs(value) * self._unit_m / CELL_M)].add((number, axis))

    def __call__(self, text: str) -> str:
        named = self._names.search(text) if self._names else None
        near = {each for pattern in NUMBERS for found in pattern.finditer(text) for each in self._near(found)}
        if not (named or SPEAKS_OF_A_POINT.search(text)):
            near = {(point, axis) for point, axis in near if (point, 1 - axis) in near}
        for pattern in NUMBERS:
            text = pattern.sub(lambda found: BLANK if self._near(found) & near else found[0], text)
        return self._names.sub(BLANK, text) if self._names else text

    def _near(self, found: re.Match[str]) -> set[tuple[int, int]]:
        digits = re.sub(SPACE, "", found[0]).replace(",", "" if found.lastgroup else ".")
        metres = min(float(digits), 1e12) * self._unit_m
        cells = {math.floor((metres + shift) / CELL_M) for shift in (-NEAR_M, NEAR_M)}
        return {each for cell in cells for each in self._cells.get(cell, ())}


def _is_plain(name: str) -> bool:
    """A bare "2" or "A" is a point's name only where the text calls it one."""
    return len(name) < (4 if name.isdigit() else 2) or (name.isalpha() and len(name) < 3)
