"""Offsets against a reference orthophoto, which may be of another year, pixel size or coordinate system."""

from collections.abc import Callable, Sequence

from processing.inspection.matches import Matching
from processing.inspection.picture import Picture


def match_reference(
    sheet: Picture, references: Sequence[Picture], progress: Callable[[float], None] = lambda share: None
) -> Matching:
    """On a grid. The reference is first in each match: the displacement is the sheet less the reference."""
    return Matching()
