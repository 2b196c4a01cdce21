"""Matches in overlaps and against a reference, and bumps in the parallax, on planted displacements."""

import math
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations, cycle, islice
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from affine import Affine
from numpy.random import Generator
from rasterio.windows import Window
from skimage.registration import phase_cross_correlation

from benchmarks.inspection import displaced, pairs
from benchmarks.inspection.displaced import Bands, Views
from benchmarks.inspection.images import Image, images, opened
from benchmarks.inspection.pairs import Outcome, Saving, coarse_jpeg, jpeg, plain, regridded
from processing.inspection.matches import Matching
from processing.inspection.parallax import parallax_map
from processing.inspection.picture import Picture
from processing.inspection.reference import match_reference

SEED = 11
SEAMS = 8
WINDOW_PX = 64
WRONG_PX, ASTRAY_PX = 1.0, 2.0
YEARS_PX = 0.3  # the target

Planting = Callable[[Bands, Generator], Views]
Answer = tuple[Bands, Bands, float]  # column and row, the shift there, and the seconds taken
Row = Sequence[object]


def _slanted(ground: Bands, rng: Generator) -> Views:
    return displaced.cut_at_a_slant(displaced.plain_shift(ground, rng), rng)


def _stretch(ground: Bands, rng: Generator) -> Views:
    top = int(rng.integers(ground.shape[1] - 128))
    return displaced.stretch(ground, rng, slice(top, top + 128))


SHIFT, SMALL_SHIFT = displaced.plain_shift, partial(displaced.plain_shift, most=3)
# What is planted, the width of the overlap, and how the two sheets are saved.
OVERLAPS: dict[str, tuple[Planting, int, Saving, Saving]] = {
    "Overlap of 128 px": (SHIFT, 128, plain, plain),
    "Overlap of 32 px": (SHIFT, 32, plain, plain),
    "Tilted and ragged, 40 px": (_slanted, 200, plain, plain),
    "Both JPEG 75": (SHIFT, 96, jpeg, jpeg),
    "One grey, in 16 bits": (SHIFT, 96, plain, pairs.grey_in_16_bits),
    "One with pixels 1.6 times as large": (SHIFT, 96, plain, regridded(1.6)),
    "One in UTM": (SHIFT, 96, regridded(crs="EPSG:32634"), plain),
    "Thin, 12 px": (SHIFT, 12, plain, plain),
    "Thin, 6 px, shifts to 3 px": (SMALL_SHIFT, 6, plain, plain),
    "Thin, 4 px, shifts to 3 px, JPEG": (SMALL_SHIFT, 4, jpeg, jpeg),
    "A stretch of 128 px is off": (_stretch, 64, plain, plain),
    "Moving cars": (displaced.cars, 64, plain, plain),
    "Moving shadows": (displaced.shadows, 64, plain, plain),
    "Leaning roofs on a quarter of the ground": (displaced.roofs, 64, plain, plain),
    "Leaning roofs on 40 %, close together": (displaced.close_roofs, 64, plain, plain),
    "Calm water": (displaced.calm_water, 64, plain, plain),
    "Waves and glitter": (displaced.waves, 64, plain, plain),
    "Boats": (displaced.boats, 64, plain, plain),
    "Bare field in JPEG blocks": (displaced.jpeg_blocks, 64, plain, plain),
    "Water at a shared fill edge, JPEG": (displaced.shared_fill, 128, jpeg, jpeg),
    "Crop rows": (displaced.crop_rows, 64, plain, plain),
    "Orchard": (displaced.orchard, 64, plain, plain),
    "Straight edges": (displaced.straight_edges, 64, plain, plain),
    "Unrelated ground": (displaced.unrelated, 64, plain, plain),
    "Shifts of 28 to 70 px": (displaced.out_of_range, 64, plain, plain),
    "Leaning crowns, closed canopy": (displaced.crowns, 64, plain, plain),
    "32 px, shifts to 3 px, JPEG 75": (SMALL_SHIFT, 32, jpeg, jpeg),
    "32 px, shifts to 3 px, JPEG 50": (SMALL_SHIFT, 32, coarse_jpeg, coarse_jpeg),
}
REFERENCES: dict[str, Saving] = {
    "The same grid": plain,
    "Pixels half as large": regridded(0.5),
    "Pixels twice as large": regridded(2),
    "Pixels four times as large": regridded(4),
    "In degrees": regridded(crs="EPSG:4326"),
}
BUMPS = ((0, 0), (100, 2), (100, 4), (200, 2), (200, 8))  # across and high, in pixels


OURS = "Tried", "Trusted", "Wrong", "RMS, px", "Worst seam's median, px", "ms a place"
THEIRS = "scikit-image: RMS where it is not wrong", "Wrong of all tried", "ms a window"
YEARS = "Shifts", "Fewest matches", "Within 0.3 px", "No answer", "Median error, px", "Worst, px"
YEARS_BESIDE = "Matches 2 px from the median", "scikit-image: within 0.3 px", "Worst, px"
FINDS = "Overlaps", "Found", "False", "Median miss of the place, px", "Height found", "Wrong matches"


def report(data: Path, which: str) -> None:
    found = images(data, which)
    with TemporaryDirectory() as name:
        folder = Path(name)
        _table(("Overlaps", *OURS, *THEIRS), _overlaps(found, folder))
        _table(("Reference: one image shifted", *OURS, *THEIRS), _references(found, folder))
        _table(("Reference: another year", *YEARS, *YEARS_BESIDE), _years(found, folder))
        _table(("Bump, across and high", *FINDS, "scikit-image: wrong"), _bumps(found, folder))


def _grounds(found: list[Image], count: int, size: tuple[int, int], rng: Generator) -> Iterator[Bands]:
    """Each kind of ground in turn."""
    kinds: dict[str, list[Image]] = {}
    for image in found:
        kinds.setdefault(image.scene.split()[0].split("_")[0], []).append(image)
    for kind in islice(cycle(kinds.values()), count):
        pixels = kind[rng.integers(len(kind))].pixels
        top, left = (rng.integers(max(0, spare) + 1) for spare in np.subtract(pixels.shape[1:], size))
        yield pixels[:3, top : top + size[0], left : left + size[1]]


def _figures(outcomes: list[Outcome]) -> Row:
    errors = np.concatenate([each.errors_px for each in outcomes])
    tried = sum(each.matching.tried for each in outcomes)
    worst = max((float(np.median(each.errors_px)) for each in outcomes if len(each.places)), default=None)
    spent_ms = 1000 * sum(each.seconds for each in outcomes) / max(tried, 1)
    return tried, len(errors), int((errors > WRONG_PX).sum()), _rms(errors), worst, f"{spent_ms:.1f}"


def _overlaps(found: list[Image], folder: Path) -> Iterator[Row]:
    pairs.overlapped(
        SHIFT(found[0].pixels[:3, :256, :256], np.random.default_rng(SEED)), 64, folder
    )  # compiles
    for number, (name, (plant, width_px, *savings)) in enumerate(OVERLAPS.items()):
        rng = np.random.default_rng([SEED, number])
        outcomes, theirs = [], []
        for ground in _grounds(found, SEAMS, (384, 256), rng):
            views = plant(ground, rng)
            outcomes.append(outcome := pairs.overlapped(views, width_px, folder, (savings[0], savings[1])))
            if set(savings) <= {plain, jpeg, coarse_jpeg}:
                theirs += _their_errors(outcome, views, folder)
        yield name, *_figures(outcomes), *_their_figures(theirs)


def _phase_correlation(first: Picture, second: Picture, matching: Matching) -> Iterator[Answer]:
    """At every place tried, on pixels of one size. A window is cut to the overlap, and tapered."""
    corner = np.array(first.to_pixels(*second.to_ground(0, 0)))
    origin = np.rint(corner).astype(int)
    start = np.maximum(origin, 0)
    end = np.minimum(_size(first), origin + _size(second))
    for position in [each.first for each in matching.matches] + list(matching.unmatched):
        place = np.array(first.to_pixels(*position)).astype(int)
        low, high = np.maximum(start, place - WINDOW_PX // 2), np.minimum(end, place + WINDOW_PX // 2)
        greys = [
            picture.read(Window(*(low - own).tolist(), *(high - low).tolist()))[0][:3].mean(axis=0)
            for picture, own in ((first, 0), (second, origin))
        ]
        taper = np.outer(*(np.hanning(side + 2)[1:-1] for side in greys[0].shape))
        began = time.process_time()
        one, other = ((grey - grey.mean()) * taper for grey in greys)
        shift = phase_cross_correlation(other, one, upsample_factor=50)[0]  # type: ignore[no-untyped-call]
        yield place, shift[::-1] + corner - origin, time.process_time() - began


def _size(picture: Picture) -> Bands:
    return np.array([picture.header.width, picture.header.height])


def _their_errors(outcome: Outcome, views: Views, folder: Path) -> list[tuple[float, float]]:
    """In pixels, each with its seconds."""
    with opened(folder / "0.tif") as first, opened(folder / "1.tif") as second:
        return [
            (math.dist(shift, views.truth[:, row, column]), seconds)
            for (column, row), shift, seconds in _phase_correlation(first, second, outcome.matching)
        ]


def _their_figures(theirs: list[tuple[float, float]]) -> Row:
    if not theirs:
        return None, None, None
    errors, seconds = np.array(theirs).T
    return _rms(errors[errors <= WRONG_PX]), int((errors > WRONG_PX).sum()), f"{1000 * seconds.mean():.1f}"


def _references(found: list[Image], folder: Path) -> Iterator[Row]:
    for name, save in REFERENCES.items():
        rng, outcomes, theirs = np.random.default_rng(SEED), [], []
        for ground in _grounds(found, 4, (256, 256), rng):
            views = SHIFT(ground, rng)
            paths = (
                save(pairs.placed(views.first), folder / "0.tif"),
                plain(pairs.placed(views.second), folder / "1.tif"),
            )
            with opened(paths[0], pairs.CRS) as reference, opened(paths[1]) as sheet:
                start = time.process_time()
                matching = match_reference(sheet, [reference])
                outcomes.append(pairs.judged(matching, views, time.process_time() - start))
            if save is plain:
                theirs += _their_errors(outcomes[-1], views, folder)
        yield name, *_figures(outcomes), *_their_figures(theirs)


def _shifts_px(sheet: Image, reference: Path, folder: Path) -> tuple[Bands, Bands]:
    """Of the trusted matches, and of scikit-image."""
    with opened(reference) as earlier, opened(sheet.write(folder / "1.tif")) as later:
        matching = match_reference(later, [earlier])
        theirs = np.array([shift for _place, shift, _seconds in _phase_correlation(earlier, later, matching)])
    shifts = np.reshape([(each.d_easting_m, each.d_northing_m) for each in matching.matches], (-1, 2))
    return shifts / (sheet.transform.a, sheet.transform.e), theirs


def _median(shifts: Bands) -> Bands:
    return np.median(shifts, axis=0) if len(shifts) else np.full(2, np.nan)


def _years(found: list[Image], folder: Path) -> Iterator[Row]:
    """The shift is planted in the pixels and in the georeferencing, by turns."""
    rng = np.random.default_rng(SEED)
    results: dict[str, list[tuple[float, ...]]] = {}
    same_ground = [pair for pair in combinations(found, 2) if pair[0].scene == pair[1].scene]
    for number, (earlier, later) in enumerate(same_ground):
        reference, sheet = earlier.write(folder / "0.tif"), later.part(0, 0, 256, 256)
        shift = displaced.any_shift(rng, 1, 12)
        moved = replace(sheet, transform=sheet.transform * Affine.translation(*shift))
        if number % 2:
            moved = replace(sheet, pixels=displaced.as_bytes(displaced.shifted(sheet.pixels, shift, rng)))
        before, after = (_shifts_px(each, reference, folder) for each in (sheet, moved))
        errors = [math.dist(_median(b) - _median(a), shift) for a, b in zip(before, after, strict=True)]
        astray = np.linalg.norm(before[0] - _median(before[0]), axis=1) > ASTRAY_PX
        kind = later.scene.split()[0].split("_")[0]
        fewest = min(len(before[0]), len(after[0]))
        results.setdefault(kind, []).append((*errors, fewest, astray.sum(), len(astray)))
    for kind, each in results.items():
        errors_px, theirs, counts, strays, totals = np.array(each).T
        known = errors_px[np.isfinite(errors_px)]
        spread = (float(np.median(known)), float(known.max())) if len(known) else (None, None)
        ours = int(counts.min()), int((known <= YEARS_PX).sum()), len(each) - len(known), *spread
        beside = f"{strays.sum():.0f} of {totals.sum():.0f}", int((theirs <= YEARS_PX).sum()), theirs.max()
        yield kind, len(each), *ours, *beside


def _bumps(found: list[Image], folder: Path) -> Iterator[Row]:
    large = [image for image in found if min(image.pixels.shape[1:]) >= 360]
    for across_px, height_px in BUMPS:
        rng = np.random.default_rng([SEED, across_px, height_px])
        misses, heights, theirs, false, wrong, matches = [], [], [], 0, 0, 0
        for ground in _grounds(large, SEAMS, (360, 400), rng):
            centre = rng.uniform(130, 230, 2)
            views = (
                displaced.bump(ground, rng, centre, across_px, height_px) if height_px else SHIFT(ground, rng)
            )
            outcome = pairs.overlapped(views, 380, folder)
            wrong, matches = wrong + int((outcome.errors_px > WRONG_PX).sum()), matches + len(outcome.places)
            theirs += _their_errors(outcome, views, folder)
            parallax = parallax_map(outcome.matching, pairs.PIXEL_M)
            bumps = list(parallax.bumps if parallax else ())
            top = (pairs.WEST, pairs.NORTH) + centre * (pairs.PIXEL_M, -pairs.PIXEL_M)
            away_px = [math.dist((each.easting, each.northing), top) / pairs.PIXEL_M for each in bumps]
            false += sum(each > across_px / 2 for each in away_px)
            if bumps and away_px[0] <= across_px / 2:
                misses.append(away_px[0])
                heights.append(abs(bumps[0].parallax_m) / pairs.PIXEL_M / height_px)
        medians = (f"{np.median(misses):.0f}", f"{np.median(heights):.0%}") if misses else (None, None)
        name = f"{across_px} px, {height_px} px" if height_px else "None, only a shift"
        beside = f"{_their_figures(theirs)[1]} of {len(theirs)}"
        yield name, SEAMS, len(misses), false, *medians, f"{wrong} of {matches}", beside


def _rms(errors: Sequence[float] | Bands) -> float | None:
    return math.sqrt(np.mean(np.square(errors))) if len(errors) else None


def _table(heads: Sequence[str], rows: Iterator[Row]) -> None:
    print("|", " | ".join(heads), "|")
    print("|" + "---|" * len(heads))
    for row in rows:
        cells = (
            f"{each:.2f}" if isinstance(each, float) else "–" if each is None else str(each) for each in row
        )
        print("|", " | ".join(cells), "|", flush=True)
    print()
