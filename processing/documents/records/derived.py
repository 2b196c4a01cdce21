"""What both forms of a sheet's record derive from its facts."""

import shapely
from shapely.geometry import shape

from processing import crs as crs_tools
from processing.crs import Bounds
from processing.documents.dossier import Dossier, Sheet
from processing.documents.words import Words
from processing.messages import gettext_noop as _
from processing.rules.checks import Check, Verdict, overall_verdict


def crs_title(crs: str) -> str:
    return f"{crs_tools.name(crs)} ({crs})" if crs_tools.has_code(crs) else crs_tools.name(crs)


def geographic_bounds(dossier: Dossier, sheet: Sheet) -> Bounds:
    """Of the picture itself: the box of a tilted sheet's box would be too wide."""
    hull = shape(sheet["outline"]).convex_hull
    return crs_tools.reproject(hull, dossier["project"]["crs"], crs_tools.WGS84).bounds


def missing_pixels(sheet: Sheet, say: Words) -> tuple[float, str]:
    """Their share, and what it is a share of. The margin round a tilted sheet is not missing."""
    for check in sheet["checks"]:
        if check["id"] == "coverage.fill" and check["value"] is not None:
            return 1 - check["value"], say(_("The share of the ordered sheet that has no picture."))
    outline = shape(sheet["outline"])
    whole = shapely.union_all(shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(outline)))).area
    share = max(0.0, round(1 - outline.area / whole, 9))
    return share, say(_("The share of no-data holes within the picture's outer edge."))


def whole_verdict(dossier: Dossier, sheet: Sheet) -> Verdict:
    """A sheet conforms only if its delivery's accuracy does too."""
    return overall_verdict(map(Check.from_json, (*sheet["checks"], *dossier["accuracy"]["checks"])))


def titles_of(sheet: Sheet, verdict: str, say: Words) -> str:
    """The checks with that verdict; of those not measured, only the binding ones."""
    checks = (check for check in sheet["checks"] if check["binding"] or verdict != "not_measured")
    return ", ".join(say.title(check["id"]) for check in checks if check["verdict"] == verdict)
