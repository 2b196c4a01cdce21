"""The wording of the marginal notes (§23.9). What nobody has stated is shown as unknown, or left out."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from pyproj import CRS

from processing import crs as crs_tools
from processing.documents.imprint import FIELDS
from processing.documents.words import UNKNOWN, Words
from processing.messages import gettext_noop as _
from processing.printing.graticule import geographic_system
from processing.printing.surface import Surface
from processing.terrain.datums import ELLIPSOIDAL

ALWAYS_SHOWN = ("contractor", "made_in", "publisher", "published_in", "edition")
POLISH_SYSTEMS = {
    "EPSG:2180": "PL-1992",
    **{f"EPSG:{2171 + zone}": f"PL-2000/{zone}" for zone in range(5, 9)},
}
WHOLE = 0.99  # of a sheet

Pairs = list[tuple[str, str]]


@dataclass(frozen=True)
class Particulars:
    """What no picture tells."""

    draft: bool = True
    project: str = ""
    footer: str = ""
    flown: Sequence[str] | None = None
    pixel_m: float | None = None
    height_datums: Sequence[str] = ()
    imprint: Mapping[str, str] = field(default_factory=dict)


def basis(crs: str, particulars: Particulars, grid: str, seconds: int, say: Words) -> Pairs:
    system, geographic = CRS.from_user_input(crs), geographic_system(crs)
    name = POLISH_SYSTEMS.get(crs) or _known(system.name, say)
    method = system.coordinate_operation.method_name if system.coordinate_operation else ""
    datums = [say(_("ellipsoidal heights")) if d == ELLIPSOIDAL else d for d in particulars.height_datums]
    return [
        (say(_("Plane coordinates")), f"{name} ({crs})" if crs_tools.has_code(crs) else name),
        (say(_("Projection")), say(_("Gauss–Krüger")) if crs in POLISH_SYSTEMS else _known(method, say)),
        (say(_("Geographic coordinates")), _known(geographic.name, say)),
        (say(_("Ellipsoid")), _known(system.ellipsoid.name if system.ellipsoid else "", say)),
        (say(_("Height datum")), ", ".join(datums) or say(UNKNOWN)),
        (say(_("Grid lines every")), grid),
        (say(_("Frame divided every")), "1′" if seconds == 60 else f"{seconds}″"),
    ]


def relief(surface: Surface, stretch: int, say: Words) -> Pairs:
    """To a metre: the heights are means over half a millimetre of paper."""
    pairs = [
        (say(_("Highest point")), say.amount(surface.highest_m, "m", 0)),
        (say(_("Mean height")), say.amount(surface.mean_m, "m", 0)),
        (say(_("Lowest point")), say.amount(surface.lowest_m, "m", 0)),
        (say(_("Heights stretched")), f"{stretch}×"),
        (say(_("Azimuth")), "45°"),
        (say(_("Viewing angle")), "45°"),
    ]
    if surface.covered_share < WHOLE:
        pairs.append((say(_("Model covers")), say.amount(100 * surface.covered_share, "%", 0)))
    return pairs


def credits_of(particulars: Particulars, say: Words) -> Pairs:
    stated = particulars.imprint
    pairs = [(say(_("Aerial photographs")), say.days(particulars.flown))]
    if particulars.pixel_m:
        pairs.append((say(_("Ground pixel")), say.amount(float(f"{particulars.pixel_m:.3g}"), "m")))
    keys = [key for key in ("agency", *ALWAYS_SHOWN) if key in ALWAYS_SHOWN or stated.get(key)]
    return pairs + [(say(FIELDS[key]), stated.get(key) or say(UNKNOWN)) for key in keys]


def isbn_line(isbn: str) -> str:
    return "ISBN " + re.sub(r"(?i)^\s*ISBN(-1[03])?:?\s*", "", isbn) if isbn else ""


def _known(name: str, say: Words) -> str:
    return say(UNKNOWN) if name.lower() in ("", "unknown", "unnamed", "undefined") else name
