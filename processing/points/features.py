"""Points out of the features of a GIS layer."""

import math
from collections.abc import Sequence
from statistics import median

import shapely

from processing import crs as systems
from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.points.attributes import Attributes
from processing.points.axis_order import AmbiguousOrderError
from processing.points.columns import GRID_AXES, PLAIN_AXES
from processing.points.details import details_in_features
from processing.points.duplicates import BETWEEN_FEATURES, refuse_conflicts
from processing.points.labels import read_label
from processing.points.records import Listing, MeasuredPoint, MeasuredTable
from processing.vectors.geometries import MAX_MAGNITUDE
from processing.vectors.records import Layer
from processing.vectors.text import quotable

# No orthophoto is this far out; the two positions are then in different systems or orders.
MAX_USUAL_RESIDUAL_M = 1000

Positions = tuple[Sequence[float], Sequence[float]]


def list_features(file: str, layer: Layer) -> Listing:
    attributes = Attributes(file, layer.features)
    eastings, northings, elevations = _coordinates(file, layer)
    names, warnings = attributes.names()
    fields = attributes.labelled("height")
    heights = attributes.optional_numbers(fields[0]) if fields else _heights(elevations)
    numbers = (feature.number for feature in layer.features)
    refuse_conflicts(BETWEEN_FEATURES, file, numbers, names, zip(eastings, northings, heights, strict=True))
    details, ignored = details_in_features(attributes, names)
    warnings = layer.warnings + warnings + ignored
    return Listing(names, eastings, northings, heights, attributes.descriptions(), details, warnings)


def measured_features(file: str, layer: Layer) -> MeasuredTable:
    attributes = Attributes(file, layer.features)
    measured = _positions(attributes, measured=True)
    if measured is None and attributes.labelled(*PLAIN_AXES, measured=True):
        raise AmbiguousOrderError(
            _(
                "%(file)s: X is north in Poland and east elsewhere. "
                "Name the fields measured_easting and measured_northing."
            ),
            file=file,
        )
    if measured is None:
        raise attributes.missing("measured_easting")
    surveyed = _positions(attributes, measured=False)
    if surveyed is None:
        surveyed = _coordinates(file, layer)[:2]
        _check_metres(file, layer.crs, surveyed)
        _check_closeness(file, surveyed, measured)
    elif _repeats_the_geometry(layer, surveyed):
        _check_metres(file, layer.crs, surveyed)
    names, warnings = attributes.names()
    numbers = (feature.number for feature in layer.features)
    refuse_conflicts(BETWEEN_FEATURES, file, numbers, names, zip(*surveyed, strict=True))
    details, ignored = details_in_features(attributes, names)
    points = tuple(map(MeasuredPoint, names, *surveyed, *measured, details))
    return MeasuredTable(points, layer.warnings + warnings + ignored)


def _coordinates(file: str, layer: Layer) -> tuple[list[float], list[float], list[float]]:
    geometries = [feature.geometry for feature in layer.features]
    for feature, count in zip(layer.features, shapely.get_num_coordinates(geometries), strict=True):
        if count != 1:
            problem = (
                _("%(file)s, feature %(feature)s: it has %(count)s points. Split it into single points.")
                if count
                else _("%(file)s, feature %(feature)s: the point has no geometry.")
            )
            raise InputError(problem, file=file, feature=feature.number, count=int(count))
    eastings, northings, elevations = shapely.get_coordinates(geometries, include_z=True).T.tolist()
    return eastings, northings, elevations


def _heights(elevations: Sequence[float]) -> Sequence[float | None]:
    """A layer made with a Z that nobody filled has zeros, NaN or a huge number there."""
    heights = [z if abs(z) <= MAX_MAGNITUDE else None for z in elevations]
    return heights if any(heights) else [None] * len(heights)


def _positions(attributes: Attributes, *, measured: bool) -> Positions | None:
    found = [attributes.labelled(axis, measured=measured) for axis in GRID_AXES]
    if not any(found):
        return None
    for axis, fields in zip(GRID_AXES, found, strict=True):
        if not fields:
            raise attributes.missing(f"measured_{axis}" if measured else axis)
        if len(fields) > 1:
            problem = _("%(file)s: the field %(field)s repeats an earlier one.")
        elif read_label(fields[0]).unit not in (None, "m"):
            problem = _("%(file)s: the field %(field)s is not in metres. Convert it.")
        else:
            continue
        raise InputError(problem, file=attributes.file, field=quotable(fields[-1]))
    return attributes.numbers(found[0][0]), attributes.numbers(found[1][0])


def _repeats_the_geometry(layer: Layer, positions: Positions) -> bool:
    """Only then does the layer's system say anything about the attributes."""
    first = shapely.get_coordinates(layer.features[0].geometry)
    return len(first) == 1 and math.dist(first[0], (positions[0][0], positions[1][0])) < 1


def _check_metres(file: str, crs: str | None, positions: Positions) -> None:
    if crs and systems.ground_scale(crs, median(positions[0]), median(positions[1])) != (1, 1):
        raise InputError(
            _(
                "%(file)s is in %(crs)s, whose units are not metres on the ground. Give easting, northing, "
                "measured_easting and measured_northing as fields, in metres."
            ),
            file=file,
            crs=systems.label(crs),
        )


def _check_closeness(file: str, surveyed: Positions, measured: Positions) -> None:
    distances = map(math.dist, zip(*surveyed, strict=True), zip(*measured, strict=True))
    if median(distances) > MAX_USUAL_RESIDUAL_M:
        raise InputError(
            _(
                "%(file)s: the measured positions are kilometres from the geometry, so the two differ in "
                "coordinate system or axis order. Give the surveyed easting and northing as fields too."
            ),
            file=file,
        )
