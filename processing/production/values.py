"""One item's value, as a form, a file or a spreadsheet's cell gives it."""

import re
from datetime import date
from typing import Any

from processing.deliveries.dates import readings
from processing.deliveries.flights import EARLIEST
from processing.errors import InputError
from processing.grids.spelling import plain
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.points.cells import tidy_description
from processing.points.numbers import NO_VALUE, parse_number, two_way_mark
from processing.production.fields import Field
from processing.production.spellings import ANSWERS, CHOICE_SPELLINGS, DOCUMENT_CODES, by_spelling, squeezed
from processing.vectors.text import quotable

MAX_TEXT_LENGTH = 1000
MICRONS_IN_AN_INCH = 25_400
LENGTHS_M = {"km": 1e3, "m": 1.0, "cm": 1e-2, "mm": 1e-3, "um": 1e-6, "μm": 1e-6}
ANGLES_DEG = {"°": 1.0, "deg": 1.0, "gon": 0.9, "mgon": 9e-4, "'": 1 / 60, '"': 1 / 3600}
RESOLUTIONS = {"lp/mm": 1.0, "l/mm": 1.0}
UNITS = {*LENGTHS_M, *ANGLES_DEG, *RESOLUTIONS, "dpi"}
AMOUNT = re.compile(r"(?:± ?|\+/- ?)?(.*\d)\s*(\D*)")
SCALE_PREFIX = re.compile(r"^1 ?: ?")
LIST_MARKS = re.compile(r"[,;|\n]")


def unit_named(text: str) -> str | None:
    unit = plain(text).casefold()
    return unit if unit in UNITS else None


def read_value(field: Field, raw: object, today: date, unit: str | None = None) -> Any:
    """None where nothing is stated. `unit` is one that stands apart from the value."""
    if raw is None or (isinstance(raw, str) and raw.strip() in NO_VALUE):
        return None
    if field.kind == "documents":
        return _documents(field, raw)
    if not isinstance(raw, str | int | float | date):
        raise _refused(field, raw)
    if field.kind in ("number", "count", "scale"):
        return _amount(field, raw, unit)
    text = tidy_description(str(raw))
    if field.kind == "day":
        return read_day(text, today)
    found: object = text if len(text) <= MAX_TEXT_LENGTH else None
    if field.kind == "flag":
        found = {"yes": True, "no": False}.get(ANSWERS.get(squeezed(text), ""))
    elif field.kind == "choice":
        found = by_spelling(field.choices, CHOICE_SPELLINGS).get(squeezed(text))
    if found is None:
        raise _refused(field, raw)
    return found


def read_day(text: str, today: date) -> date:
    days = readings(text[:MAX_TEXT_LENGTH])
    if not text:
        problem = _("The date is missing.")
    elif not days:
        problem = _("“%(value)s” is no date. Write it as 2024-05-31.")
    elif len(days) > 1:
        problem = _("In “%(value)s” either the day or the month could come first. Write it as 2024-05-31.")
    elif not EARLIEST <= days[0] <= today:
        problem = _("“%(value)s” is in the future or before 1900.")
    else:
        return days[0]
    raise InputError(problem, value=quotable(text))


def _amount(field: Field, raw: object, unit: str | None) -> float:
    numbers: list[float | None] = []
    if isinstance(raw, int | float) and not isinstance(raw, bool):
        numbers = [raw if abs(raw) < 1e12 else None]
    elif isinstance(raw, str) and len(raw) < MAX_TEXT_LENGTH:
        text = SCALE_PREFIX.sub("", plain(raw)) if field.kind == "scale" else plain(raw)
        if match := AMOUNT.fullmatch(text):
            unit = match[2].casefold() or unit
            numbers = [parse_number(match[1])]
            # In 153,124 the comma may mark decimals or thousands. The item's bounds usually tell.
            if mark := two_way_mark(raw if raw == match[1] else match[1]):
                numbers.append(parse_number(match[1].replace(mark, "")))
    converted = (_converted(field, number, unit) for number in numbers if number is not None)
    fitting = [each for each in converted if each is not None and field.least <= each <= field.most]
    if field.kind != "number":
        fitting = [int(each) for each in fitting if each % 1 == 0]
    if len(fitting) > 1:
        template = _(
            "In “%(value)s” the sign could mark decimals or thousands. Add a digit, or drop the sign."
        )
        raise InputError(template, value=quotable(str(raw)))
    if not fitting:
        raise _refused(field, f"{raw} {unit}" if unit and unit not in plain(str(raw)).casefold() else raw)
    return fitting[0]


def _converted(field: Field, number: float, unit: str | None) -> float | None:
    own = unit_named(field.unit)
    if unit is None:
        return number
    if unit == "dpi" and field.key == "scan_pixel_um" and number:
        return MICRONS_IN_AN_INCH / number
    for sizes in (LENGTHS_M, ANGLES_DEG, RESOLUTIONS):
        if unit in sizes and own in sizes:
            return round(number * sizes[unit] / sizes[own], 9)
    return None


def _documents(field: Field, raw: object) -> tuple[str, ...]:
    if isinstance(raw, str):
        raw = [] if squeezed(raw) in ("none", "no", "brak", "nie") else LIST_MARKS.split(raw)
    if not isinstance(raw, list | tuple):
        raise _refused(field, raw)
    names = [str(name).strip() for name in raw if str(name).strip()]
    for name in names:
        if squeezed(name) not in DOCUMENT_CODES:
            raise _refused(field, name)
    codes = {DOCUMENT_CODES[squeezed(name)] for name in names}
    return tuple(code for code in field.choices if code in codes)


def _refused(field: Field, raw: object) -> InputError:
    template = _("“%(value)s” does not fit. It takes %(takes)s.")
    return InputError(template, value=quotable(str(raw)), takes=_takes(field))


def _takes(field: Field) -> Message:
    if field.choices or field.kind == "flag":
        return message(_("one of: %(choices)s"), choices=", ".join(field.choices or ("yes", "no")))
    if field.kind == "text":
        return message(_("a text of up to %(most)d characters"), most=MAX_TEXT_LENGTH)
    if field.kind == "day":
        return message(_("a date, such as 2024-05-31"))
    if field.kind != "number":
        return message(_("a whole number from %(least)d to %(most)d"), least=field.least, most=field.most)
    most = f"{field.most:g} {field.unit}".strip()
    return message(_("a number from %(least)g to %(most)s"), least=field.least, most=most)
