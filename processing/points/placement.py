"""Where points lie: on the sheets, near them, or within a coordinate system's area."""

from collections.abc import Sequence
from itertools import permutations
from statistics import median

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from processing import crs as systems
from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.points.records import MeasuredPoint, SurveyedPoint
from processing.vectors.geometries import could_be_degrees
from processing.vectors.text import first_few

# About one sheet at 1:5000.
NEAR_M = 2000
AREA_SAMPLE = 200
# One order is clearly better when it has more than this many times the points of the other.
CLEAR_RATIO = 2
# Too small for the worst residual in metres, but 110 m in degrees.
LEAST_RESIDUAL_M = 0.001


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
            "Check the coordinate system and the order of the coordinates."
        )
        return (message(outside, file=file, crs=systems.label(crs)),)
    return ()


def warn_of_exchange(
    file: str, eastings: Sequence[float], northings: Sequence[float], footprints: Sequence[BaseGeometry]
) -> tuple[Message, ...]:
    if not footprints:
        return ()
    hits, exchanged = (
        int(on_sheets(footprints, *axes).sum()) for axes in permutations((eastings, northings))
    )
    if exchanged <= CLEAR_RATIO * hits:
        return ()
    hint = _(
        "%(file)s: with easting and northing exchanged, %(exchanged)s of the points would lie on the sheets "
        "instead of %(count)s. If the file has north first, swap the coordinates."
    )
    return (message(hint, file=file, exchanged=exchanged, count=hits),)


def refuse_degrees(
    file: str, first: Sequence[float], second: Sequence[float], crs: str, footprints: Sequence[BaseGeometry]
) -> None:
    """Unless the sheets or the system's area show that such small numbers are lengths."""
    if systems.is_geographic(crs) or not could_be_degrees([first, second]):
        return
    orders = list(permutations((first, second)))
    if footprints:
        are_lengths = any(on_sheets(surroundings(footprints, crs), *axes).any() for axes in orders)
    else:
        are_degrees = any(systems.is_made_for(crs, median(x), median(y)) for x, y in orders)
        are_lengths = not are_degrees and any(fits_area_of_use(crs, *axes) for axes in orders)
    if are_lengths:
        return
    raise InputError(
        _(
            "%(file)s: the coordinates look like degrees, which %(crs)s does not use. Choose the points' own "
            "coordinate system: EPSG:4326 for WGS 84, or EPSG:4258 for ETRS89."
        ),
        file=file,
        crs=systems.label(crs),
    )


def refuse_measured_degrees(file: str, points: Sequence[MeasuredPoint]) -> None:
    """Residuals in degrees would pass any limit. A local grid is as small, but has real residuals."""
    surveyed = np.array([(point.easting, point.northing) for point in points])
    measured = np.array([(point.measured_easting, point.measured_northing) for point in points])
    if could_be_degrees(surveyed) and 0 < np.abs(measured - surveyed).max(initial=0) < LEAST_RESIDUAL_M:
        raise InputError(
            _("%(file)s: the coordinates look like degrees, not metres. Convert them to a projected system."),
            file=file,
        )
