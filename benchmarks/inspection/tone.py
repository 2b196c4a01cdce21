"""Planted steps in tone. The truth is scikit-image's mean colour difference on the ground along the seam."""

import time
import warnings
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from skimage import color

from benchmarks.inspection import cuts
from benchmarks.inspection.cuts import Cut, Random, Values
from benchmarks.inspection.images import Image, images
from processing.inspection.tone import measure_tone

NEAR_PX = 8
# From the ground, and the same ground in the second side's tone.
Layout = Callable[[Image, Values, Random], Cut]


def to_lab(pixels: Values) -> Values:
    return np.asarray(color.rgb2lab(pixels[:3] / 255, channel_axis=0))


def stepped(pixels: Values, random: Random) -> Values:
    """A sum, a gain, a gamma, a cast or a shift in CIELAB, of up to about 20."""
    size, sign, bands = random.uniform(0.05, 1), random.choice([-1, 1]), random.uniform(-1, 1, (3, 1, 1))
    ways: list[Callable[[], Values]] = [
        lambda: pixels + sign * size * 40,
        lambda: pixels * (1 + sign * size * 0.3),
        lambda: 255 * (pixels / 255) ** (1.7 ** (sign * size)),
        lambda: pixels * (1 + bands * size * 0.15),
        lambda: 255 * color.lab2rgb(to_lab(pixels) + bands * size * 10, channel_axis=0),
    ]
    with warnings.catch_warnings(action="ignore"):  # of colours that sRGB lacks
        return cuts.levels(ways[random.integers(len(ways))]())


def _offset(other: Values, random: Random, across_px: float) -> Values:
    return cuts.moved(other, random.uniform(-10, 10), random.uniform(-across_px, across_px), random)


def _changed(ground: Image, other: Values, random: Random) -> Cut:
    other = _offset(other, random, 8)
    for top in random.integers(0, other.shape[1], other.shape[1] // 60):
        other[:, top : top + 14] = np.roll(other, 70, axis=2)[::-1, top : top + 14]
    return cuts.halves(ground, other, 32)


def _field(least: float, most: float) -> Layout:
    """Other real ground, in another colour, begins at the edge."""

    def layout(ground: Image, other: Values, random: Random) -> Cut:
        field = np.roll(other, (random.integers(60, 200), 70), (1, 2)) * random.uniform(0.6, 1.2, (3, 1, 1))
        length = round(random.uniform(least, most) * other.shape[1])
        top = random.integers(other.shape[1] - length + 1)
        other = other.copy()
        other[:, top : top + length] = cuts.levels(field[:, top : top + length])
        return cuts.halves(ground, other)

    return layout


def _seamline(course: str, least_px: float, most_px: float, down_px: float = 0) -> Layout:
    def layout(ground: Image, other: Values, random: Random) -> Cut:
        line = cuts.COURSES[course](np.arange(other.shape[1]) + 0.5)
        other = cuts.moved(other, random.uniform(-down_px, down_px), 0, random) if down_px else other
        return cuts.mosaic(ground, other, line, random.uniform(least_px, most_px), random)

    return layout


KINDS: dict[str, Layout] = {
    "Overlap": lambda ground, other, random: cuts.halves(ground, other, random.choice([6, 16, 64])),
    "Overlap, with an offset and changed things": _changed,
    "Butt joint": lambda ground, other, _random: cuts.halves(ground, other),
    "Butt joint, as JPEG": lambda ground, other, _random: replace(cuts.halves(ground, other), jpeg=True),
    "Butt joint, tilted": lambda ground, other, random: cuts.tilted(ground, other, random.uniform(-4, 4)),
    "Butt joint, offset along": lambda ground, other, random: cuts.halves(ground, _offset(other, random, 0)),
    "Butt joint, also 4 px across": lambda ground, other, random: cuts.halves(
        ground, _offset(other, random, 4)
    ),
    "Field boundary on 20 to 80 % of it": _field(0.2, 0.8),
    "Field boundary on all of it": _field(1, 1),
    "Seamline": _seamline("straight", 0, 0),
    "Seamline, bent, with an offset": _seamline("bent", 0, 0, 4),
    "Seamline, blended over 2 to 30 px": _seamline("straight", 2, 30),
}


def report(data: Path, which: str) -> None:
    random = np.random.default_rng(0)
    colour = [replace(image, pixels=image.pixels[:3]) for image in images(data, which)]
    grounds = list(cuts.grounds(colour, random))
    print(
        f"### Tone: {len(grounds)} seams of each kind with a step of up to about 20 ΔE, and as many without\n"
    )
    columns = "Median error | Largest | Within 0.5"
    print(f"| Seam | Step: answers | {columns} | No step: answers | {columns} |\n{'|---' * 9}|")
    cpu_s = length_px = 0.0
    with TemporaryDirectory() as folder:
        for name, layout in KINDS.items():
            cells = []
            for step in (True, False):
                errors = []
                for ground in grounds:
                    other = stepped(ground.pixels, random) if step else ground.pixels
                    cut = layout(ground, other, random)
                    with cut.opened(Path(folder)) as (first, second, edge):
                        assert edge
                        started = time.process_time()
                        tone = measure_tone(first, second, edge)
                        cpu_s += time.process_time() - started
                        length_px += edge.line.length / first.pixel
                    if tone:
                        errors.append(abs(tone.step(8).delta_e - _truth(ground, other, cut)))
                cells.append(_cells(errors))
            print(f"| {name} | {' | '.join(cells)} |")
        print(
            f"| Two dates, against the same as an overlap | {_years(colour, random, Path(folder))} | | | | |"
        )
    print(f"\nCPU time for 1000 px of seam: {1e6 * cpu_s / length_px:.0f} ms with reading.\n")


def _years(colour: list[Image], random: Random, folder: Path) -> str:
    pairs, errors = list(cuts.years(colour, random)), []
    for ground, other in pairs:
        steps = []
        for overlap_px in (0, 2 * NEAR_PX):
            with cuts.halves(ground, other, overlap_px).opened(folder) as (first, second, edge):
                assert edge
                if tone := measure_tone(first, second, edge):
                    steps.append(tone.step(8).delta_e)
        if len(steps) == 2:
            errors.append(abs(steps[0] - steps[1]))
    return _cells(errors).replace(" |", f" of {len(pairs)} |", 1)


def _truth(ground: Image, other: Values, cut: Cut) -> float:
    rows, columns = np.indices(other.shape[1:])
    course = cuts.WIDTH_PX / 2
    if cut.line is not None:
        course = np.interp(rows, *cut.line[cut.line[:, 1].argsort()].T[::-1])
    near = np.abs(columns - course) <= NEAR_PX
    return float(np.linalg.norm(to_lab(other[:, near]) - to_lab(ground.pixels[:, near]), axis=0).mean())


def _cells(errors: list[float]) -> str:
    if not errors:
        return "0 | | |"
    return (
        f"{len(errors)} | {np.median(errors):.2f} | {max(errors):.2f} | {sum(each <= 0.5 for each in errors)}"
    )
