"""Many windows over one area, and the matches that come of them."""

from collections.abc import Callable, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from processing.inspection.matches import Match, Matching
from processing.inspection.matching.agreement import agreed
from processing.inspection.matching.fitting import Fit
from processing.inspection.matching.lattice import Lattice, Points
from processing.inspection.matching.places import places_over
from processing.inspection.matching.windows import match_place

# A shift must hold over this much ground, which is more than most roofs; in a small area, over most of it.
LEAST_SPAN_PX, LEAST_SPAN_SHARE = 96, 0.6
WITNESS_STEP_PX = 48
LEAST_CALLS, CALLS_SHARE = 4, 0.05
# A match may err by this much, or by this many times what is usual between these two pictures.
GOOD_ERROR_PX, USUAL_ERRORS = 0.1, 2.5


class Survey:
    def __init__(self, lattice: Lattice, area: BaseGeometry) -> None:
        """`area` is on the lattice."""
        self._lattice, self._area = lattice, area
        self.tried: list[tuple[Points, Fit | None]] = []
        self._witnesses: list[Fit] = []
        size = np.ptp(np.reshape(area.bounds, (2, 2)), axis=0).max()
        self._least_span_px = min(LEAST_SPAN_PX, LEAST_SPAN_SHARE * size)

    def visit(
        self, places: Points, sides_px: Sequence[int], progress: Callable[[float], None] = lambda share: None
    ) -> list[Fit | None]:
        """In the order given, though they are read from the top down: a JPEG cannot be decoded backwards."""
        found: list[Fit | None] = [None] * len(places)
        for done, index in enumerate(np.lexsort(np.round(places).T), 1):
            found[index] = match_place(self._lattice, places[index], sides_px)
            progress(done / len(places))
        return found

    def call_witnesses(self, sides_px: Sequence[int]) -> None:
        """Look around the best matches that stand alone. What is found there speaks only for them."""
        fits = [found for _place, found in self.tried if found]
        lonely = [
            each for each, good in zip(fits, agreed(fits, self._least_span_px), strict=True) if not good
        ]
        lonely.sort(key=lambda each: (each.mixed, -each.correlation))
        calls = max(LEAST_CALLS, round(CALLS_SHARE * len(self.tried)))
        around = [
            shapely.box(*each.place - 1.5 * WITNESS_STEP_PX, *each.place + 1.5 * WITNESS_STEP_PX)
            for each in lonely[:calls]
        ]
        places = places_over(self._area.intersection(shapely.union_all(around)), WITNESS_STEP_PX)
        self._witnesses = [each for each in self.visit(places, sides_px) if each]

    def matching(self) -> Matching:
        fits = [found for _place, found in self.tried if found]
        trusted = agreed(fits + self._witnesses, self._least_span_px)
        errors_px = [each.error_px for each in fits]
        most_px = max(GOOD_ERROR_PX, USUAL_ERRORS * float(np.median(errors_px or [0])))
        matches, missed = [], [place for place, found in self.tried if not found]
        for each, good in zip(fits, trusted, strict=False):
            match = self._match(each) if good and each.error_px <= most_px else None
            if match:
                matches.append(match)
            else:
                missed.append(each.place)
        unmatched = self._lattice.to_ground(np.reshape(missed, (-1, 2))).tolist()
        return Matching(tuple(matches), tuple(map(tuple, unmatched)))

    def _match(self, found: Fit) -> Match | None:
        first, second = self._lattice.to_ground(np.array([found.place, found.place + found.shift])).tolist()
        scale = self._lattice.base.metres_per_unit(*first)
        return (
            Match.between(tuple(first), tuple(second), scale, min(1.0, found.correlation)) if scale else None
        )
