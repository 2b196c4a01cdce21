"""Where points lie: on the sheets, near them, or within a coordinate system's area."""

from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from processing import crs as systems
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.points.duplicates import first_few
from processing.points.records import SurveyedPoint

# About one sheet at 1:5000.
NEAR_M = 2000
AREA_SAMPLE = 200


def on_sheets(
    footprints: Sequence[BaseGeometry], eastings: Sequence[float], northings: Sequence[float]
) -> NDArray[np.bool_]:
    covered = shapely.union_all(shapely.make_valid(list(footprints)))
    shapely.prepare(covered)
    return np.asarray(shapely.intersects_xy(covered, eastings, northings))


def surroundings(footprints: Sequence[BaseGeometry], crs: str | None) -> list[BaseGeometry]:
    margin = NEAR_M / (systems.unit_m(crs) if crs else 1)
    return [footprint.envelope.buffer(margin, join_style="mitre") for footprint in footprints]


def fits_area_of_use(crs: str, eastings: Sequence[float], northings: Sequence[float]) -> bool:
    """True if most points do, so that one mistyped coordinate decides nothing."""
    sample = range(0, len(eastings), len(eastings) // AREA_SAMPLE + 1)
    return 2 * sum(systems.in_area_of_use(crs, eastings[i], northings[i]) for i in sample) > len(sample)


def warn_of_strays(
    file: str, points: Sequence[SurveyedPoint], crs: str | None, footprints: Sequence[BaseGeometry]
) -> tuple[Message, ...]:
    eastings, northings = [point.easting for point in points], [point.northing for point in points]
    if footprints:
        inside = on_sheets(footprints, eastings, northings)
        names = [point.name for point, is_inside in zip(points, inside, strict=True) if not is_inside]
        outside = _("%(file)s: points outside every sheet (%(count)s of %(total)s): %(names)s.")
        warning = message(outside, file=file, count=len(names), total=len(points), names=first_few(names))
        return (warning,) if names else ()
    if crs and not fits_area_of_use(crs, eastings, northings):
        outside = _(
            "%(file)s: the points lie outside the area of %(crs)s. "
            "Check the coordinate system and the order of the columns."
        )
        return (message(outside, file=file, crs=systems.label(crs)),)
    return ()
