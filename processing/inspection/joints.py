"""Offsets along a line whose two sides do not show the same ground: a butt joint, or a seamline."""

import numpy as np

from processing.inspection.banks import joint_banks, read_bank
from processing.inspection.carrying import carried, correlations, features
from processing.inspection.matches import Match, Matching
from processing.inspection.picture import Picture
from processing.inspection.strips import Run, runs_of
from processing.photometry.luminance import luminance
from processing.seams.edges import Edge
from processing.seams.offsets import Position

WINDOW_PX, REACH_PX = 96, 24


def match_joint(first: Picture, second: Picture, edge: Edge) -> Matching:
    """For a seamline, both pictures are the same one."""
    matches, unmatched = [], []
    for run in runs_of(first, second, edge):
        if edge.kind == "seamline":
            banks = read_bank(run, first, 1, -1, 3, 14), read_bank(run, first, -1, -1, 3, 14)
        else:
            banks = joint_banks(run, first, second)
        half = np.array([1.5 if edge.kind == "seamline" else 0.5])
        own, other = (
            carried(features(luminance(b.rises, p.shown)), half) for b, p in zip(banks, (first, second))
        )
        for start in range(0, max(1, run.length - WINDOW_PX + 1), 32 if run.length < 600 else 64):
            [scores] = correlations(own, other, start, start + WINDOW_PX, REACH_PX)
            best = int(scores[1:-1].argmax()) + 1
            low, top, high = scores[best - 1 : best + 2]
            if top < 0.6 or top < max(low, high):
                unmatched.append(run.place(start + WINDOW_PX / 2))
                continue
            shift = (
                best
                - REACH_PX
                + (low - high) / (2 * (low + high - 2 * top))
                + banks[1].phase
                - banks[0].phase
            )
            matches.append(_match(run, start + WINDOW_PX / 2, float(shift), float(top)))
    return Matching(tuple(matches), tuple(unmatched))


def _match(run: Run, at: float, shift: float, strength: float) -> Match:
    here, ahead = run.place(at), run.place(at + 1)
    way = ahead[0] - here[0], ahead[1] - here[1]
    there = here[0] + shift * way[0], here[1] + shift * way[1]
    return Match.along(here, there, way, run.grid.metres_per_unit(*here) or (1, 1), strength)


def match_joint_at(first: Picture, second: Picture, edge: Edge, place: Position) -> Match | None:
    """Where the feature that meets the line at `place` goes on. None where that cannot be trusted."""
    from dataclasses import replace
    from math import dist

    near = min(match_joint(first, second, edge).matches, key=lambda m: dist(m.first, place), default=None)
    if near is None or dist(near.first, place) > 64 * first.pixel:
        return None
    east, north = place[0] - near.easting, place[1] - near.northing
    return replace(
        near,
        easting=place[0],
        northing=place[1],
        second_easting=near.second_easting + east,
        second_northing=near.second_northing + north,
    )
