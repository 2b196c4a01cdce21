"""Bringing surveyed points into another coordinate system, without hiding what that costs in accuracy."""

import math
import warnings
from collections.abc import Sequence
from dataclasses import replace
from statistics import median

import numpy as np
from pyproj import Transformer
from pyproj.exceptions import ProjError
from pyproj.transformer import AreaOfInterest, TransformerGroup

from processing import crs as systems
from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.points.records import Listing

CONVERTED = _("%(file)s: the points were converted from %(source)s to %(target)s, with no loss of accuracy.")
SHIFTED = _(
    "%(file)s: the points were transformed from %(source)s to %(target)s with a change of datum that is "
    "accurate to %(accuracy)s m. Its error enters every residual."
)
# Half the side of the area for which a transformation is chosen.
SPOT_DEGREES = 0.001


def transform(file: str, listing: Listing, source: str, target: str) -> tuple[Listing, Message]:
    """One operation serves all the points, so that one accuracy is true of them all. Heights are kept."""
    labels = {"file": file, "source": systems.label(source), "target": systems.label(target)}
    operation = _best_operation(source, target, listing.eastings, listing.northings)
    if operation is None:
        raise InputError(
            _(
                "%(file)s: no transformation of known accuracy leads from %(source)s to %(target)s at these "
                "points, and a guess would falsify the residuals. Ask for the points in %(target)s."
            ),
            **labels,
        )
    moved = np.array(operation.transform(listing.eastings, listing.northings))
    for index in np.flatnonzero(~np.isfinite(moved).all(axis=0)):
        raise InputError(
            _(
                "%(file)s: point “%(name)s” cannot be brought from %(source)s to %(target)s. "
                "Check the coordinate system and the order of the coordinates."
            ),
            **labels,
            name=listing.names[int(index)],
        )
    accuracy = operation.accuracy
    note = message(SHIFTED, **labels, accuracy=f"{accuracy:g}") if accuracy else message(CONVERTED, **labels)
    return replace(listing, eastings=moved[0].tolist(), northings=moved[1].tolist()), note


def _best_operation(
    source: str, target: str, eastings: Sequence[float], northings: Sequence[float]
) -> Transformer | None:
    spot = _spot(source, target, median(eastings), median(northings))
    try:
        # pyproj warns where a better operation needs a grid that is not installed.
        with warnings.catch_warnings(action="ignore", category=UserWarning):
            group = TransformerGroup(
                source, target, always_xy=True, area_of_interest=spot, allow_ballpark=False
            )
    except ProjError:
        return None
    # An unknown accuracy is -1.
    known = (operation for operation in group.transformers if operation.accuracy >= 0)
    return min(known, key=lambda operation: operation.accuracy, default=None)


def _spot(source: str, target: str, easting: float, northing: float) -> AreaOfInterest | None:
    """None for points far from either system's area, which are still shown so that they can be put right."""
    if not systems.in_area_of_use(source, easting, northing):
        return None
    if not systems.in_area_of_use(target, *systems.transformer(source, target).transform(easting, northing)):
        return None
    longitude, latitude = systems.transformer(source, systems.WGS84).transform(easting, northing)
    longitude = math.remainder(longitude, 360)
    margin = SPOT_DEGREES
    return AreaOfInterest(longitude - margin, latitude - margin, longitude + margin, latitude + margin)
