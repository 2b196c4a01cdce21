"""Many windows over one area, and the matches that come of them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from processing.inspection.matches import Match, Matching
from processing.inspection.matching.agreement import agreed
from processing.inspection.matching.fitting import Fit
from processing.inspection.matching.lattice import Lattice, Points
from processing.inspection.matching.places import places_over
from processing.inspection.matching.windows import differ, match_place

Progress = Callable[[float], None]

WITNESS_STEP_PX, WITNESS_REACH_PX = 32, 64
LEAST_CALLS, CALLS_SHARE = 3, 0.02
# A match may err by this much, or by this many times what is usual between these two pictures.
GOOD_ERROR_PX, USUAL_ERRORS = 0.1, 2.5
# The blocks of two lossy files draw a vague match towards each other, by far more than its error says.
MOST_LOSSY_ERROR_PX = 0.12


class Survey:
    """`area` and all places are on the lattice."""

    def __init__(
        self,
        lattice: Lattice,
        area: BaseGeometry,
        places: Points,
        sides_px: Sequence[int],
        progress: Progress = lambda share: None,
    ) -> None:
        self._lattice, self._area = lattice, area
        self._span_px = float(np.ptp(np.reshape(area.bounds, (2, 2)), axis=0).max())
        self.places, self.found = places, self._visit(places, sides_px, progress)
        self._witnesses: list[Fit] = []

    def split(self, parts: Mapping[int, Points], sides_px: Sequence[int]) -> None:
        """Try small windows at the `parts` of some places. A large window is kept if they see the same."""
        closer = iter(self._visit(np.vstack([self.places[:0], *parts.values()]), sides_px))
        tried = [[pair] for pair in zip(self.places, self.found, strict=True)]
        for index, places in parts.items():
            found = [each and replace(each, close=True) for each in (next(closer) for _place in places)]
            whole, fits = self.found[index], [each for each in found if each]
            if fits and (
                not whole or whole.mixed or sum(differ(whole, each) for each in fits) >= min(2, len(places))
            ):
                tried[index] = list(zip(places, found, strict=True))
                self._witnesses += [whole] if whole else []
        self.places = np.reshape([place for cell in tried for place, _fit in cell], (-1, 2))
        self.found = [each for cell in tried for _place, each in cell]

    def call_witnesses(self, sides_px: Sequence[int]) -> None:
        """Look around the best matches that stand alone. What is found there is not reported."""
        fits = [each for each in self.found if each] + self._witnesses
        lonely = [each for each, good in zip(fits, agreed(fits, self._span_px), strict=True) if not good]
        lonely.sort(key=lambda each: (each.close, each.mixed, -each.correlation))
        calls = max(LEAST_CALLS, round(CALLS_SHARE * len(self.found)))
        middles = shapely.points(np.reshape([each.place for each in lonely[:calls]], (-1, 2)))
        around = shapely.union_all(shapely.buffer(middles, WITNESS_REACH_PX, cap_style="square"))
        places = places_over(self._area.intersection(around), WITNESS_STEP_PX)
        self._witnesses += [each for each in self._visit(places, sides_px) if each]

    def matching(self) -> Matching:
        fits = [each for each in self.found if each]
        trusted = agreed(fits + self._witnesses, self._span_px)
        usual_px = float(np.median([each.error_px for each in fits] or [0]))
        most_px = max(GOOD_ERROR_PX, USUAL_ERRORS * usual_px)
        if self._lattice.lossy:
            most_px = min(most_px, MOST_LOSSY_ERROR_PX)
        matches, missed = [], [place for place, each in zip(self.places, self.found, strict=True) if not each]
        for each, good in zip(fits, trusted, strict=False):
            if match := self._match(each) if good and each.error_px <= most_px else None:
                matches.append(match)
            else:
                missed.append(each.place)
        unmatched = self._lattice.to_ground(np.reshape(missed, (-1, 2))).tolist()
        return Matching(tuple(matches), tuple(map(tuple, unmatched)))

    def _visit(
        self, places: Points, sides_px: Sequence[int], progress: Progress = lambda share: None
    ) -> list[Fit | None]:
        """They are read from the top down: a JPEG cannot be decoded backwards."""
        found: list[Fit | None] = [None] * len(places)
        for done, index in enumerate(np.lexsort(np.round(places).T), 1):
            found[index] = match_place(self._lattice, places[index], sides_px)
            progress(done / len(places))
        return found

    def _match(self, found: Fit) -> Match | None:
        first, second = self._lattice.to_ground(np.array([found.place, found.place + found.shift])).tolist()
        scale = self._lattice.base.metres_per_unit(*first)
        strength = min(1.0, found.correlation)
        return Match.between(tuple(first), tuple(second), scale, strength) if scale else None
