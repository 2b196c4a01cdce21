"""Offsets along a line whose two sides do not show the same ground: a butt joint, or a seamline.

A seamline's second side is the east, or the south where the line runs more east-west than north-south.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from processing.inspection.joining.banks import Bank, joint_banks
from processing.inspection.joining.crossings import WINDOW_PX, Crossing, Shift, crossings
from processing.inspection.joining.doubles import find_double
from processing.inspection.joining.patches import patches
from processing.inspection.joining.seamline_cuts import banks_beside, find_cut, read_band, stretches
from processing.inspection.joining.strips import Levels, Run, runs_of
from processing.inspection.matches import Match, Matching
from processing.inspection.picture import Picture
from processing.photometry.luminance import luminance
from processing.seams.edges import MAX_GAP_PX, Edge
from processing.seams.offsets import Position

PITCH_PX, LEAST_PITCH_PX, LEAST_TRIES = 64, 16, 10
NEIGHBOURHOOD_PX = 256
SAME_SHIFT_PX = 0.7
MOST_ERROR_PX, MOST_DOUBT_PX = 0.3, 0.6
SNAP_PX = MAX_GAP_PX + 12  # a click further from the line is not on it
ON_LINE_PX = 1


@dataclass(frozen=True)
class Bar:
    agreement: float
    lead: float
    significance: float

    def cleared_by(self, crossing: Crossing) -> bool:
        sharp = crossing.error_px < MOST_ERROR_PX and crossing.doubt_px < MOST_DOUBT_PX
        return sharp and all(getattr(crossing, name) > least for name, least in vars(self).items())


# Many features that agree well, or a few that agree closely.
ALONE = Bar(0.65, 0.35, 2.8), Bar(0.8, 0.6, 2.2)
WITH_NEIGHBOUR = Bar(0.5, 0.2, 2.3), Bar(0.7, 0.4, 1.7)


def match_joint(first: Picture, second: Picture, edge: Edge) -> Matching:
    """For a seamline, both pictures are the same one."""
    matches, unmatched = [], []
    runs = runs_of(first, second, edge)
    pitch = np.clip((sum(run.length for run in runs) - WINDOW_PX) / LEAST_TRIES, LEAST_PITCH_PX, PITCH_PX)
    for run in runs:
        count = math.ceil(max(0, run.length - WINDOW_PX) / pitch) + 1
        end = min(WINDOW_PX, run.length) // 2
        centres = np.linspace(end, run.length - end, count).astype(int).tolist()
        trusted = {each.centre: each for each in _shifts(run, first, second, edge, centres)}
        for centre in centres:
            if found := trusted.get(centre):
                at = centre + float(np.clip(found.at - centre, -pitch / 3, pitch / 3))
                matches.append(_match(run, run.place(at), found, edge))
            else:
                unmatched.append(run.place(centre))
    return Matching(tuple(matches), tuple(unmatched))


def match_joint_at(first: Picture, second: Picture, edge: Edge, place: Position) -> Match | None:
    """Where the feature that meets the line at `place` goes on. None where that cannot be trusted.

    On a seamline, `place` may lie on either side, and the answer lies on the other.
    """

    def distance_px(run: Run) -> float:
        return math.dist(place, run.place(np.clip(run.locate(place)[0], 0, run.length))) / run.grid.pixel

    run = min(runs_of(first, second, edge), key=distance_px, default=None)
    if run is None or distance_px(run) > SNAP_PX:
        return None
    reach = NEIGHBOURHOOD_PX + WINDOW_PX // 2
    along = round(run.locate(place)[0])
    run = run.part(max(0, along - reach), along + reach)
    along_px, across_px = run.locate(place)
    end = min(WINDOW_PX, run.length) // 2
    here = int(np.clip(along_px, end, run.length - end))
    pitch = PITCH_PX // 2
    centres = list(range(end + (here - end) % pitch, run.length - end + 1, pitch))
    found = next((c for c in _shifts(run, first, second, edge, centres) if c.centre == here), None)
    if found is None:
        return None
    beside_px = across_px - run.locate(run.place(along_px))[1]
    if edge.kind == "seamline" and beside_px > ON_LINE_PX:
        found = replace(found, shift_px=-found.shift_px, twice_px=found.twice_px and -found.twice_px)
    return _match(run, place, found, edge)


def _shifts(run: Run, first: Picture, second: Picture, edge: Edge, centres: Sequence[int]) -> list[Shift]:
    """Ground that shows twice is the better evidence."""
    doubles = _doubles(run, edge, centres) if edge.kind == "seamline" else ()
    found = *trusted_crossings(run, first, second, edge, centres), *doubles
    return list({each.centre: each for each in found}.values())


def _doubles(run: Run, edge: Edge, centres: Sequence[int]) -> Iterator[Shift]:
    for centre, patch in zip(centres, patches(run, edge.line, centres), strict=True):
        if found := find_double(*patch):
            along, across = (float(found.shift[::-1] @ way) for way in (run.along, run.across))
            yield Shift(centre, centre, along, across, found.agreement)


def trusted_crossings(
    run: Run, first: Picture, second: Picture, edge: Edge, centres: Sequence[int]
) -> list[Crossing]:
    """A neighbour can vouch for a weak one, but never outvotes a strong one."""
    if edge.kind == "seamline":
        found = list(_over_seamline(run, first, centres))
    else:
        own, other = joint_banks(run, first, second)
        found = [
            replace(each, shift_px=each.shift_px + other.phase - own.phase)
            for each in crossings(_rises(own, first, second), _rises(other, second, first), centres)
        ]
    fair = [each for each in found if any(bar.cleared_by(each) for bar in WITH_NEIGHBOUR)]

    def vouched_for(crossing: Crossing) -> bool:
        return any(
            WINDOW_PX <= abs(other.centre - crossing.centre) <= NEIGHBOURHOOD_PX
            and abs(other.shift_px - crossing.shift_px) < SAME_SHIFT_PX
            for other in fair
        )

    # Where a seamline slants or winds, the pixels of its two sides mix, and one window is too easily fooled.
    bars = ALONE if edge.kind != "seamline" or (run.on_grid and np.ptp(run.course) < ON_LINE_PX) else ()
    return [
        each for each in fair if (each.close and any(b.cleared_by(each) for b in bars)) or vouched_for(each)
    ]


def _rises(bank: Bank, picture: Picture, other: Picture) -> Levels:
    """In the bands that both have, if any: infrared is bright where green is dark."""
    names = picture.header.bands
    common = [name for name in ("red", "green", "blue") if name in names and name in other.header.bands]
    if len(common) in (1, 2):
        return np.asarray(bank.rises[[names.index(name) for name in common]].mean(axis=0))
    return luminance(bank.rises, picture.shown)


def _over_seamline(run: Run, picture: Picture, centres: Sequence[int]) -> Iterator[Crossing]:
    band = read_band(run, picture)
    for stretch in stretches(run.length):
        start = max(0, stretch.start - WINDOW_PX // 2)
        columns = range(start, min(run.length, stretch.stop + WINDOW_PX // 2))
        within = [centre - start for centre in centres if centre in stretch]
        cut = find_cut(band, picture.shown, columns)
        if cut and within:
            own, other = (luminance(bank.rises, picture.shown) for bank in banks_beside(band, cut, columns))
            for each in crossings(own, other, within, len(cut)):
                yield replace(each, centre=each.centre + start, at=each.at + start)


def _match(run: Run, place: Position, crossing: Shift, edge: Edge) -> Match:
    along, across = run.locate(place)
    # A line that leans a little is followed in whole pixels, so a feature's own offset is along the columns.
    twice = crossing.twice_px if edge.kind == "seamline" else None
    easting, northing = run.to_ground(along + crossing.shift_px, across + (twice or 0))
    second = float(easting), float(northing)
    scale = run.grid.metres_per_unit(*place) or (1, 1)
    if twice:
        return Match.between(place, second, scale, crossing.agreement)
    start, end = run.place(0), run.place(run.length)
    return Match.along(place, second, (end[0] - start[0], end[1] - start[1]), scale, crossing.agreement)
