"""Many windows over one area, and the matches that come of them."""

from collections.abc import Callable, Sequence

import numpy as np

from processing.inspection.matches import Match, Matching
from processing.inspection.matching.agreement import agreed
from processing.inspection.matching.fitting import Fit
from processing.inspection.matching.lattice import Lattice, Points
from processing.inspection.matching.windows import match_window
from processing.inspection.picture import Picture


class Survey:
    def __init__(self, lattice: Lattice, first: Picture) -> None:
        self.lattice, self._first = lattice, first
        self.fits: list[Fit] = []
        self.missed: list[Points] = []

    def visit(
        self, places: Points, sides_px: Sequence[int], progress: Callable[[float], None] = lambda share: None
    ) -> None:
        for done, place in enumerate(places[np.lexsort(places.T)]):
            found = next(filter(None, (match_window(self.lattice, place, side) for side in sides_px)), None)
            if found:
                self.fits.append(found)
            else:
                self.missed.append(place)
            progress((done + 1) / len(places))

    def matching(self, least_span_px: float) -> Matching:
        trusted = agreed(self.fits, least_span_px)
        matches, missed = [], list(self.missed)
        for each, good in zip(self.fits, trusted, strict=True):
            first, second = self.lattice.to_ground(np.array([each.place, each.place + each.shift])).tolist()
            scale = self._first.metres_per_unit(*first)
            if good and scale:
                matches.append(Match.between(tuple(first), tuple(second), scale, min(1.0, each.correlation)))
            else:
                missed.append(each.place)
        unmatched = self.lattice.to_ground(np.reshape(missed, (-1, 2))).tolist()
        return Matching(tuple(matches), tuple(map(tuple, unmatched)))
