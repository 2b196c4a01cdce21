"""Refusing the malformed numbers on which MapProxy would answer only "internal error"."""

import math
import re
from collections.abc import Mapping

from django.http import HttpResponse
from django.utils.html import format_html
from django.utils.translation import gettext as _

MAX_SIDE_PX = 5000
REPORT = (
    '<?xml version="1.0"?>\n<ServiceExceptionReport version="1.3.0" xmlns="http://www.opengis.net/ogc">'
    '<ServiceException code="InvalidParameterValue">{}</ServiceException></ServiceExceptionReport>'
)


def refusal_of(query: Mapping[str, object]) -> HttpResponse | None:
    for name, value in query.items():
        if problem := _problem(name.upper(), str(value)):
            return HttpResponse(format_html(REPORT, problem), "text/xml; charset=utf-8", status=400)
    return None


def _problem(name: str, value: str) -> str | None:
    if name in ("WIDTH", "HEIGHT") and not all(1 <= side <= MAX_SIDE_PX for side in _numbers(value, 1)):
        return _("%(name)s must be from 1 to %(most)d.") % {"name": name, "most": MAX_SIDE_PX}
    if name == "BBOX" and not all(abs(side) < 1e12 for side in _numbers(value, 4)):
        return _("BBOX must be four numbers, with commas between them.")
    if name in ("TILEMATRIX", "TILEROW", "TILECOL") and not re.fullmatch(r"-?[0-9]{1,12}", value):
        return _("%(name)s must be a whole number.") % {"name": name}
    if name == "BGCOLOR" and not re.fullmatch(r"(0x|#)[0-9a-fA-F]{6}", value):
        return _("BGCOLOR must be a colour such as 0xFFFFFF.")
    if name == "VERSION" and not re.fullmatch(r"[0-9](\.[0-9]){0,2}", value):
        return _("VERSION must be a version such as 1.3.0.")
    return None


def _numbers(text: str, count: int) -> list[float]:
    try:
        numbers = [float(part) for part in text.split(",")]
    except ValueError:
        numbers = []
    return numbers if len(numbers) == count else [math.nan]
