"""The length on the ground of a line drawn on the map."""

import math

from processing import crs as crs_tools
from processing.errors import InputError
from processing.messages import gettext_noop as _

Position = tuple[float, float]

# In degrees and in Mercator the scale changes along the line.
PARTS = 16


def ground_length(crs: str, start: Position, end: Position) -> float:
    """In metres, by the same scale as residuals and offsets."""
    if crs_tools.is_geographic(crs) and max(abs(start[1]), abs(end[1])) >= 90:
        raise InputError(
            _("The coordinates are no place on Earth in %(crs)s. Check the coordinate system."),
            crs=crs_tools.label(crs),
        )
    d_east, d_north = (end[0] - start[0]) / PARTS, (end[1] - start[1]) / PARTS
    middles = ((start[0] + (part + 0.5) * d_east, start[1] + (part + 0.5) * d_north) for part in range(PARTS))
    scales = (crs_tools.ground_scale(crs, *middle) for middle in middles)
    return math.fsum(math.hypot(d_east * east, d_north * north) for east, north in scales)
