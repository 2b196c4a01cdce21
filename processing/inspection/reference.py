"""Offsets against a reference orthophoto, which may be of another year, pixel size or coordinate system."""

import math
from collections.abc import Callable, Sequence

from processing.inspection.matches import Matching
from processing.inspection.matching.lattice import Lattice
from processing.inspection.matching.places import grid
from processing.inspection.matching.survey import Survey
from processing.inspection.picture import Picture


def match_reference(
    sheet: Picture, references: Sequence[Picture], progress: Callable[[float], None] = lambda share: None
) -> Matching:
    """On a grid. The reference is first in each match: the displacement is the sheet less the reference."""
    found = Matching()
    for reference in references:
        lattice = Lattice(reference, sheet)
        area = lattice.outline(sheet.footprint.intersection(reference.footprint))
        survey = Survey(lattice, sheet)
        survey.visit(grid(area, max(32, math.sqrt(area.area / 500))), (64, 128), progress)
        part = survey.matching(48)
        found = Matching(found.matches + part.matches, found.unmatched + part.unmatched)
    return found
