"""Reading a place that somebody typed or pasted.

Surveyors write northing first and programs easting first, and a comma may part the two numbers or mark
decimals. So every reading is returned, and the caller keeps those that fall on its imagery.
"""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

from processing import crs as crs_tools
from processing.points.numbers import parse_number

MAX_LENGTH = 100

# X and Y name no axis: in Poland X is north.
_COORDINATE = re.compile(
    r"(?:(?P<before>lat(?:itude)?|lo?ng?|longitude|easting|northing|[nsewxy])\s*[=:]?\s*)?"
    r"(?P<number>[-+−–\d].*?)\s*(?:m|ft|ftus)?\s*(?P<after>[nsew])?"
)
_SEXAGESIMAL = re.compile(
    r"(?P<sign>[-−–])?(?P<degrees>\d{1,3})\s*[°º: ]\s*(?P<minutes>\d{1,2}(?:[.,]\d+)?)"
    r"(?:\s*['′’: ]\s*(?P<seconds>\d{1,2}(?:[.,]\d+)?)\s*(?:[\"″”]|''|′′)?|\s*['′’])?"
)
_BREAK = re.compile(r"\s*[,;/]\s*|\s+|(?<=[nsew])(?=\d)|(?<=\d)(?=[nsew]\d)")


@dataclass(frozen=True)
class Place:
    easting: float
    northing: float


@dataclass(frozen=True)
class _Coordinate:
    value: float
    northward: bool | None  # None where the text does not say
    angle: bool  # written as one; a plain number may be one too


def readings(text: str, crs: str) -> list[Place]:
    """In the given system, from its own coordinates or WGS 84 degrees."""
    text = " ".join(text.lower().split()).strip("()[] ")
    if len(text) > MAX_LENGTH:
        return []
    places = []
    for gap in _BREAK.finditer(text):
        first, second = _coordinate(text[: gap.start()]), _coordinate(text[gap.end() :])
        if first and second:
            places += [*_places(first, second, crs), *_places(second, first, crs)]
    return list(dict.fromkeys(places))


def _places(eastward: _Coordinate, northward: _Coordinate, crs: str) -> Iterator[Place]:
    if eastward.northward is True or northward.northward is False:
        return
    # A system in degrees is read in its own, or a slightly different datum would give each place twice.
    if crs_tools.is_geographic(crs) or not (eastward.angle or northward.angle):
        yield Place(eastward.value, northward.value)
    if not crs_tools.is_geographic(crs) and abs(eastward.value) <= 180 and abs(northward.value) <= 90:
        position = crs_tools.transformer(crs_tools.WGS84, crs).transform(eastward.value, northward.value)
        if all(map(math.isfinite, position)):
            yield Place(*position)


def _coordinate(text: str) -> _Coordinate | None:
    match = _COORDINATE.fullmatch(text)
    if not match or (match["before"] and match["after"]):
        return None
    label, number = match["before"] or match["after"] or "x", match["number"]
    plain = parse_number(number.rstrip("°º "))
    value = _sexagesimal(number) if plain is None else plain
    if value is None or not math.isfinite(value):
        return None
    northward = None if label in "xy" else label.startswith(("n", "s", "lat"))
    return _Coordinate(
        -abs(value) if label in "sw" else value, northward, plain is None or number[-1] in "°º"
    )


def _sexagesimal(text: str) -> float | None:
    match = _SEXAGESIMAL.fullmatch(text)
    if not match:
        return None
    minutes, seconds = (float((match[part] or "0").replace(",", ".")) for part in ("minutes", "seconds"))
    if minutes >= 60 or seconds >= 60:
        return None
    return (-1 if match["sign"] else 1) * (int(match["degrees"]) + minutes / 60 + seconds / 3600)
