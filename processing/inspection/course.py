"""A seam's offsets along its length, few enough to draw thousands of seams."""

from processing.inspection.matches import Matching
from processing.seams.edges import Edge

# From and to, as shares of the line's length, and the offset in metres. None: nothing to measure there.
Stretch = tuple[float, float, float | None]


def course_of(edge: Edge, matching: Matching) -> list[Stretch]:
    return []
