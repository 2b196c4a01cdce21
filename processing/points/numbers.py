"""Numbers as people and spreadsheets write them."""

import re
from collections.abc import Iterable

_SIGNS = str.maketrans(dict.fromkeys("\u2212\u2013", "-") | dict.fromkeys("\xa0\u2009\u202f", " "))
_PLAIN = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)([eE][+-]?\d{1,3})?", re.ASCII)
_GROUPED = re.compile(
    r"[+-]?[1-9]\d{0,2}(?P<group>[ .,'])\d{3}(?:(?P=group)\d{3})*(?:(?!(?P=group))[.,]\d+)?", re.ASCII
)
# 123,456 is either a fraction or a whole number with its thousands marked.
_TWO_WAY = re.compile(r"[+\u2212\u2013-]?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
_FRACTION = re.compile(r"([.,])\d+$")
_UNMARKED_THOUSANDS = re.compile(r"\d{4}|\d\s\d{3}")

# Map coordinates have at least this many digits; years, dates and most point numbers have fewer.
COORDINATE_DIGITS = 5
# No height reaches this, in metres; nearly every projected coordinate does.
LARGE = 10_000
NO_VALUE = ("", "-", "\u2013", "\u2014")


class StoredNumber(str):
    """The text of a number that a workbook holds as a number, so that its point is a decimal one."""

    __slots__ = ()


def parse_number(text: str) -> float | None:
    """None for anything but a number. A single point or comma is taken as the decimal mark."""
    if not text.isascii():
        text = text.translate(_SIGNS)
    if _PLAIN.fullmatch(text):
        return float(text.replace(",", "."))
    if grouped := _GROUPED.fullmatch(text):
        return float(text.replace(grouped["group"], "").replace(",", "."))
    return None


def is_number(text: str) -> bool:
    return parse_number(text) is not None


def is_large(text: str) -> bool:
    return abs(parse_number(text) or 0) >= LARGE


def has_fraction(text: str) -> bool:
    return is_number(text) and _FRACTION.search(text) is not None


def digit_count(text: str) -> int:
    return sum(map(str.isdigit, text))


def resembles_coordinate(text: str) -> bool:
    return is_number(text) and digit_count(text) >= COORDINATE_DIGITS


def two_way_mark(text: str) -> str | None:
    """The point or comma of a number in which it could also mark thousands."""
    match = None if isinstance(text, StoredNumber) else _TWO_WAY.fullmatch(text)
    return match[1] if match else None


def decimal_marks(numbers: Iterable[str], *, comma_is_usual: bool) -> set[str]:
    """The marks that a table's other numbers show to be decimal ones."""
    decimal: set[str] = set()
    grouping: set[str] = set()
    for text in numbers:
        if two_way_mark(text):
            continue
        if not _PLAIN.fullmatch(text) and (grouped := _GROUPED.fullmatch(text.translate(_SIGNS))):
            grouping.add(grouped["group"])
        if fraction := _FRACTION.search(text):
            decimal.add(fraction[1])
        elif _UNMARKED_THOUSANDS.search(text):
            comma_is_usual = True
    return (decimal or ({".", ","} if comma_is_usual else {"."})) - grouping
