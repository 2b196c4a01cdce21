"""Taking check points out of what people wrote: a reason may name one, or quote its coordinates."""

import re
from bisect import bisect_left
from collections.abc import Sequence

from processing import crs as crs_tools
from processing.documents.dossier import Point

BLANK = "[…]"
NEAR_M = 5
SPACE = "[ \u00a0\u202f]"
# Both readings are tried, as a space may group digits or part two numbers.
NUMBERS = (
    re.compile(rf"\d{{1,3}}(?:{SPACE}\d{{3}}){{1,2}}?(?:[.,]\d+)?(?!\d)"),
    re.compile(r"\d+(?:[.,]\d+)?"),
)
GROUPED_MILLIONS = re.compile(rf"\d{{1,2}}(?:{SPACE}\d{{3}}){{2}}(?:[.,]\d+)?")
CALLED_A_POINT = r"(?:point|punk\w+|pkt\.?)s?\s*(?:no\.?|nr\.?|#)?\s*"


class Screen:
    def __init__(self, points: Sequence[Point], crs: str) -> None:
        names = sorted({point["name"] for point in points}, key=len, reverse=True)
        # A bare "2" or "A" is a point's name only where the text calls it one.
        plain = [
            name
            for name in names
            if len(name) < (4 if name.isdigit() else 2) or (name.isalpha() and len(name) < 3)
        ]
        patterns = [
            prefix + f"(?:{'|'.join(map(re.escape, group))})"
            for prefix, group in ((CALLED_A_POINT, plain), ("", [n for n in names if n not in set(plain)]))
            if group
        ]
        self._names = re.compile(rf"(?<!\w)(?:{'|'.join(patterns)})(?!\w)", re.IGNORECASE) if names else None
        self._values = sorted(abs(value) for point in points for value in point["position"] or ())
        self._near = NEAR_M / crs_tools.unit_m(crs)

    def __call__(self, text: str) -> str:
        for pattern in (GROUPED_MILLIONS, *NUMBERS):
            text = pattern.sub(self._number, text)
        return self._names.sub(BLANK, text) if self._names else text

    def _number(self, found: re.Match[str]) -> str:
        value = float(re.sub(SPACE, "", found[0]).replace(",", "."))
        index = bisect_left(self._values, value - self._near)
        return BLANK if index < len(self._values) and self._values[index] <= value + self._near else found[0]
