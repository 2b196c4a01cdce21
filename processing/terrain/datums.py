"""Height datums: one name for each, however a file or a person spells it."""

import re
from contextlib import suppress

from pyproj import CRS
from pyproj.exceptions import ProjError

from processing.errors import InputError
from processing.messages import gettext_noop as _

ELLIPSOIDAL = "ellipsoidal"
# Matched against letters and digits alone, in lower case.
SPELLINGS = {
    "PL-KRON86-NH": r"kron[a-z]*(19)?86|baltic1986",
    "PL-EVRF2007-NH": r"evrf2007|europeanverticalreferenceframe2007",
    "Kronsztadt 60": r"kron[a-z]*(19)?60",
    "EVRF2019": r"evrf2019|europeanverticalreferenceframe2019",
    "DHHN2016": r"dhhn2016|haupthoehennetz2016",
    "NAVD88": r"navd(19)?88|northamericanverticaldatum(of)?1988",
    "NGVD29": r"ngvd(19)?29|nationalgeodeticverticaldatum(of)?1929",
    "EGM96": r"egm(19)?96",
    "EGM2008": r"egm(20)?08",
    ELLIPSOIDAL: r"ell?ipsoid",
}


def stated_datum(text: str) -> str:
    """From a name or an EPSG code. A name that we do not know stays as it is typed."""
    text = " ".join(text.split())
    code = re.fullmatch(r"(?i)(?:epsg: ?)?(\d{4,6})", text)
    if not code:
        return _known(text)
    try:
        datum = vertical_part(CRS.from_epsg(code[1]))[0]
    except ProjError:
        datum = ""
    if not datum:
        raise InputError(_("“%(text)s” is not a system of heights. Give one such as EPSG:9651."), text=text)
    return datum


def recognised_datum(text: str | None) -> str:
    """From free text. Blank where it is not understood, so that a wording alone makes no conflict."""
    with suppress(InputError):
        if text and ((datum := stated_datum(text)) in SPELLINGS or datum != " ".join(text.split())):
            return datum
    return ""


def vertical_part(crs: CRS) -> tuple[str, float | None]:
    """The datum, blank where it names none, and the metres in one unit of height."""
    for part in crs.sub_crs_list or [crs]:
        part = (part.source_crs or part) if part.is_bound else part
        if part.is_vertical:
            names = [name for name in (part.datum and part.datum.name, part.name) if name]
            named = [_known(name) for name in names if not re.search(r"(?i)unknown|unnamed", name)]
            datum = next((name for name in named if name in SPELLINGS), named[0] if named else "")
            return datum, part.axis_info[0].unit_conversion_factor
        if len(part.axis_info) == 3:
            return ELLIPSOIDAL, part.axis_info[2].unit_conversion_factor
    return "", None


def _known(name: str) -> str:
    plain = re.sub(r"[\W_]", "", name.lower())
    return next((known for known, spelling in SPELLINGS.items() if re.search(spelling, plain)), name)
