"""The coordinate system that a file declares."""

import re

from processing import crs as systems
from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.vectors.text import quotable

MAX_LENGTH = 20_000
CODE = re.compile(r"(?:urn:[\w:-]*:|https?://[\w./]*/)?(EPSG|ESRI)(?:[:/#][\d.]*)?[:/#](\d+)", re.IGNORECASE)
# The horizontal part of a system with heights.
COMPOUND = re.compile(
    r"(?:urn:ogc:def:crs,crs:)?(EPSG:[\d.:]+)(?:\+(?:EPSG:)?|,crs:EPSG:)[\d.:]+", re.IGNORECASE
)
WKT = re.compile(r"[A-Z_]+\s*\[", re.IGNORECASE)
# The ways in which WKT can have PROJ open a file.
NAMES_A_FILE = re.compile(r'(grids|init|file|model)\s*=(?!@null\s)|PARAMETERFILE|"PROJ[ -]', re.IGNORECASE)


def declared_crs(file: str, text: str) -> tuple[str | None, tuple[Message, ...]]:
    """One that is not understood gives a warning and no error, so that the user can state another."""
    text = text.strip()
    if definition := _definition(text):
        try:
            return systems.canonical(definition), ()
        except InputError:
            pass
    unknown = _("%(file)s declares a coordinate system that is not understood: “%(value)s”.")
    return None, (message(unknown, file=file, value=quotable(text)),)


def _definition(text: str) -> str | None:
    if len(text) > MAX_LENGTH or "\0" in text:
        return None
    if text.upper().endswith(("CRS84", "CRS84H")):
        return systems.WGS84
    if compound := COMPOUND.fullmatch(text):
        text = compound[1]
    if code := CODE.fullmatch(text):
        return f"{code[1].upper()}:{code[2]}"
    return text if WKT.match(text) and not NAMES_A_FILE.search(text) else None
