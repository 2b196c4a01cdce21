"""Offsets along butt joints and seamlines, beside scikit-image's phase correlation of the edge profiles."""

import math
import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import shapely
from skimage.registration import phase_cross_correlation

from benchmarks.inspection import cuts
from benchmarks.inspection.cuts import Cut, Random, Values
from benchmarks.inspection.images import Image, images
from processing.inspection.joining.banks import joint_banks
from processing.inspection.joining.crossings import WINDOW_PX
from processing.inspection.joining.strips import runs_of
from processing.inspection.joints import match_joint
from processing.inspection.matches import Match
from processing.inspection.picture import Picture
from processing.photometry.luminance import luminance
from processing.seams.edges import Edge

SHORT_PX = 256

# The cut, and how far its second side is moved down and to the right. Not a number: any match is wrong.
Planted = tuple[Cut, float, float]
Plant = Callable[[Image, float, Random], Planted]


def _other(ground: Image, down: float, right: float, random: Random) -> Values:
    return cuts.exposed(cuts.moved(ground.pixels, down, right, random), random)


def _content(least_px: float = 0, most_px: float = 0, jpeg: bool = False) -> Plant:
    def plant(ground: Image, down: float, random: Random) -> Planted:
        right = random.uniform(least_px, most_px)
        return replace(cuts.halves(ground, _other(ground, down, right, random)), jpeg=jpeg), down, right

    return plant


def _origin(ground: Image, down: float, random: Random) -> Planted:
    right = random.uniform(-3, 19)
    return cuts.placed(cuts.halves(ground, ground.pixels), down, right), down, right


def _tilted(ground: Image, down: float, random: Random) -> Planted:
    return cuts.tilted(ground, _other(ground, down, 0, random), random.uniform(-4, 4)), down, 0


def _coarser(ground: Image, down: float, random: Random) -> Planted:
    return (
        cuts.coarser(cuts.halves(ground, _other(ground, down, 0, random)), random.choice([1.5, 2])),
        down,
        0,
    )


def _unrelated(ground: Image, _down: float, random: Random) -> Planted:
    elsewhere = np.roll(ground.pixels, (random.integers(60, 200), random.integers(40, 150)), (1, 2))
    return cuts.halves(ground, elsewhere), math.nan, 0


def _crop_rows(ground: Image, down: float, random: Random) -> Planted:
    rows, columns = np.indices(ground.pixels.shape[1:])
    period, slope = random.uniform(4, 16), random.uniform(-1, 1)
    first, second = (
        cuts.exposed(
            np.stack([110 + 25 * np.sin((rows - by + slope * columns) * math.tau / period)] * 3), random
        )
        for by in (0, down)
    )
    return cuts.halves(replace(ground, pixels=first), second), down, 0


def _two_dates(ground: Image, other: Values) -> Planted:
    """Nothing is planted. The truth is the phase correlation of the ground around the joint."""
    near = (luminance(each)[:, cuts.WIDTH_PX // 4 : -cuts.WIDTH_PX // 4] for each in (other, ground.pixels))
    (down, right), *_rest = phase_cross_correlation(*near, upsample_factor=20)  # type: ignore[no-untyped-call]
    return cuts.halves(ground, other), down, right


def _short(ground: Image, down: float, random: Random) -> Planted:
    return _content()(ground.part(0, 0, SHORT_PX, cuts.WIDTH_PX), down, random)


def _seamline(course: str, blend_px: tuple[float, float] = (0, 0), across_px: float = 0) -> Plant:
    def plant(ground: Image, down: float, random: Random) -> Planted:
        right = random.uniform(-across_px, across_px)
        line = cuts.COURSES[course](np.arange(ground.pixels.shape[1]) + 0.5)
        other = _other(ground, down, right, random)
        return cuts.mosaic(ground, other, line, random.uniform(*blend_px), random), down, right

    return plant


KINDS: dict[str, Plant] = {
    "Butt joint, untouched": lambda ground, _down, _random: (cuts.halves(ground, ground.pixels), 0, 0),
    "Origin moved, with a gap or a thin overlap": _origin,
    "Content moved along, other tone": _content(),
    "The same, as JPEG": _content(jpeg=True),
    f"The same, on an edge of {SHORT_PX} px": _short,
    "Also moved across, up to 4 px": _content(-4, 4),
    "4 to 20 px of ground shown twice": _content(4, 20),
    "4 to 20 px of ground missing": _content(-20, -4),
    "Tilted, with fill": _tilted,
    "Pixels 1.5 or 2 times as large": _coarser,
    "Unrelated ground": _unrelated,
    "Drawn crop rows": _crop_rows,
    "Seamline, straight": _seamline("straight"),
    "Seamline, also moved across": _seamline("straight", across_px=6),
    "Seamline, slanted and bent": _seamline("bent"),
    "Seamline, winding": _seamline("winding"),
    "Seamline, blended over 2 to 6 px": _seamline("straight", (2, 6)),
    "Seamline, blended over 6 to 30 px": _seamline("straight", (6, 30)),
    "Seamline, winding, also moved across up to 20 px": _seamline("winding", across_px=20),
    "The same, blended over 2 to 6 px": _seamline("winding", (2, 6), 20),
    "Seamline, winding, with no shift": lambda ground, _down, random: _seamline("winding")(ground, 0, random),
}


@dataclass
class Tally:
    seams: list[list[float]] = field(default_factory=list)  # each one's errors in pixels
    tried: int = 0
    cpu_s: float = 0

    def cells(self) -> str:
        errors = np.array([error for seam in self.seams for error in seam])
        if not len(errors):
            return f"0 of {self.tried} | | |" if self.tried else "| | |"
        medians = [np.median(seam) for seam in self.seams if seam]
        return (
            f"{len(errors)} of {self.tried} | {np.median(errors):.2f} | {np.mean(errors <= 1):.1%} | "
            f"{sum(median <= 0.3 for median in medians)} of {len(medians)}"
        )


def report(data: Path, which: str) -> None:
    random = np.random.default_rng(0)
    grounds = list(cuts.grounds(images(data, which), random))
    print(f"### Butt joints and seamlines: {len(grounds)} seams of each kind, shifts up to 20 px\n")
    columns = "Median px | Within 1 px | Seams with a median up to 0.3 px"
    print(f"| Planted | Trusted | {columns} | scikit-image: answers | {columns} |\n{'|---' * 9}|")
    tallies = []
    with TemporaryDirectory() as folder:
        for name, plant in KINDS.items():
            ours, peer = Tally(), Tally()
            for ground in grounds:
                down = random.uniform(-1, 1) * random.choice([4, 20])
                _measure(ground, plant(ground, down, random), Path(folder), ours, peer)
            print(f"| {name} | {ours.cells()} | {peer.cells()} |")
            tallies.append((ours, peer))
        ours, peer = Tally(), Tally()
        for ground, other in cuts.years(images(data, which), random):
            _measure(ground, _two_dates(ground, other), Path(folder), ours, peer)
        print(f"| Two dates | {ours.cells()} | {peer.cells()} |")
    our_ms, peer_ms = (
        1000 * sum(each.cpu_s for each in side) / sum(each.tried for each in side)
        for side in zip(*tallies, strict=True)
    )
    print(f"\nCPU time for a window: {our_ms:.1f} ms with reading; scikit-image {peer_ms:.1f} ms without.\n")


def _measure(ground: Image, planted: Planted, folder: Path, ours: Tally, peer: Tally) -> None:
    cut, down, right = planted
    truth = np.reshape(ground.transform[:6], (2, 3))[:, :2] @ (right, down)
    with cut.opened(folder) as (first, second, edge):
        assert edge
        started = time.process_time()
        matching = match_joint(first, second, edge)
        ours.cpu_s += time.process_time() - started
        ours.tried += matching.tried
        pixel = max(first.pixel, second.pixel)
        ours.seams.append([_error(match, truth, edge, pixel) for match in matching.matches])
        if cut.second:
            _correlate_profiles(first, second, edge, truth, peer)


def _error(match: Match, truth: Values, edge: Edge, pixel: float) -> float:
    found = np.subtract(match.second, match.first)
    miss = found - truth
    if match.along_only:
        way = found if found.any() else np.ptp(shapely.get_coordinates(edge.line), axis=0)
        miss = miss @ way / np.linalg.norm(way)
    return float(np.nan_to_num(np.linalg.norm(miss) / pixel, nan=math.inf))


def _correlate_profiles(first: Picture, second: Picture, edge: Edge, truth: Values, peer: Tally) -> None:
    errors = []
    for run in runs_of(first, second, edge):
        own, other = joint_banks(run, first, second)
        profiles = luminance(own.levels, first.shown)[0], luminance(other.levels, second.shown)[0]
        step = np.subtract(run.to_ground(1, 0), run.to_ground(0, 0))
        wanted = truth @ step / (step @ step) - other.phase + own.phase
        for start in range(0, run.length - WINDOW_PX + 1, 64):
            started = time.process_time()
            windows = [each[start : start + WINDOW_PX] for each in profiles]
            with warnings.catch_warnings(action="ignore"):  # of a flat profile
                [shift], *_rest = phase_cross_correlation(*windows, upsample_factor=20)  # type: ignore[no-untyped-call]
            peer.cpu_s += time.process_time() - started
            errors.append(float(np.nan_to_num(abs(shift + wanted), nan=math.inf)))
    peer.tried += len(errors)
    peer.seams.append(errors)
