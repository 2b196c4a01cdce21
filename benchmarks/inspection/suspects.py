"""Recall and false alarms of the suspects, on real imagery with planted faults."""

import tempfile
import time
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
from shapely import box

from benchmarks.inspection.images import Image, images, opened
from benchmarks.inspection.planting import PLANTERS, Box, plant
from processing.inspection.suspects.finding import find_suspects
from processing.inspection.suspects.records import Suspect

SEED = 6
CROP_PX = 256
SIZES = {"64 px": 64, "96 px": 96, "160 px": 160, "whole sheet": CROP_PX, "96 px, then JPEG": 96}
TRIALS = 30
SMALL_SHEET_PX = 512
JPEG = {"compress": "jpeg", "photometric": "ycbcr", "jpeg_quality": 90, "tiled": True}
# A fault is drawn again if it changes less than this (RMS), as on calm water: nobody could see it.
LEAST_CHANGE_LEVELS = 1.5
LEAST_FIT = 0.3  # intersection over union
# No whole sheet is one of these, as it would be empty.
LOCAL_KINDS = ("cloud", "glare", "void")
MISSED, MISPLACED = "nothing", "a box that fits badly"


@dataclass(frozen=True)
class Trial:
    kind: str
    variant: str
    size: str
    answer: str  # the kind found there, or why none
    fit: float
    redrawn: int


def report(data: Path, which: str) -> None:
    found = images(data, which)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "sheet.tif"
        trials = list(_trials(found, path))
        _print_recall(trials)
        _print_false_alarms(found, path)


def _trials(found: list[Image], path: Path) -> Iterator[Trial]:
    """Each type of ground is drawn equally often, whatever its area."""
    grounds: dict[str, list[Image]] = {}
    for image in found:
        grounds.setdefault("woodland" if image.scene[0].isupper() else image.scene.split()[0], []).append(
            image
        )
    rng, groups = np.random.default_rng(SEED), list(grounds.values())
    for kind, size, number in product(PLANTERS, SIZES, range(TRIALS)):
        if SIZES[size] < CROP_PX or kind not in LOCAL_KINDS:
            yield _trial(rng, groups[number % len(groups)], kind, size, path)


def _trial(rng: np.random.Generator, ground: list[Image], kind: str, size: str, path: Path) -> Trial:
    side, lossy, redrawn = SIZES[size], "JPEG" in size, -1
    change = 0.0
    while change < LEAST_CHANGE_LEVELS:
        image = ground[rng.integers(len(ground))]
        top, left = (int(rng.integers(each - CROP_PX + 1)) for each in image.pixels.shape[1:])
        crop = image.part(top, left, CROP_PX, CROP_PX)
        before = crop.pixels[: 3 if lossy else None]
        # One in eight lies at the border, but no void: black or white there is fill.
        spare = -4 if kind == "void" else (CROP_PX - side) // 28
        x, y = np.clip(rng.integers(-spare, CROP_PX - side + spare + 1, 2), 0, CROP_PX - side).tolist()
        pixels, place = before.copy(), (x, y, x + side, y + side)
        variant = plant(rng, pixels, kind, place)
        changes = (pixels.astype(float) - before)[:, y : y + side, x : x + side]
        change, redrawn = float(np.sqrt((changes**2).mean(axis=(1, 2)).max())), redrawn + 1
    if variant == "blown" and (pixels[:3, y : y + side, x : x + side] == 255).all():
        kind, variant = "void", "white"
    suspects = _inspect(replace(crop, pixels=pixels), path, **(JPEG if lossy else {}))
    return Trial(kind, variant, size, *_answer(suspects, kind, place), redrawn)


def _answer(suspects: list[Suspect], kind: str, place: Box) -> tuple[str, float]:
    """Cloud and glare count as one kind."""
    planted = box(*place)
    fits = [
        ((box(*each.box_px) & planted).area / (box(*each.box_px) | planted).area, each.kind)
        for each in suspects
    ]
    fit, found = max(fits, default=(0, kind))
    if fit < LEAST_FIT:
        return MISPLACED if fit else MISSED, fit
    return kind if {kind, found} == {"cloud", "glare"} else found, fit


def _inspect(image: Image, path: Path, **options: Any) -> list[Suspect]:
    with opened(image.write(path, **({"photometric": "minisblack"} | options))) as sheet:
        return find_suspects(sheet, 8)


def _print_recall(trials: list[Trial]) -> None:
    def recall(chosen: Iterable[Trial]) -> str:
        hits = [each.answer == each.kind for each in chosen]
        return f"{np.mean(hits):.0%}" if hits else ""

    by_kind = {kind: [each for each in trials if each.kind == kind] for kind in PLANTERS}
    rows: list[list[object]] = [
        [kind, *(recall(t for t in own if t.size == size) for size in SIZES)] for kind, own in by_kind.items()
    ]
    _print_table(["Found, of the right kind", *SIZES], rows)
    rows = []
    for kind, every in by_kind.items():
        own = [each for each in every if "JPEG" not in each.size]
        variants = [
            f"{name} {recall(t for t in own if t.variant == name)}"
            for name in sorted({t.variant for t in own})
        ]
        wrong = Counter(each.answer for each in own if each.answer != kind).most_common()
        fit = np.median([each.fit for each in own if each.answer == kind])
        mistakes = ", ".join(f"{answer} {count}" for answer, count in wrong)
        rows.append(
            [
                kind,
                len(own),
                recall(own),
                ", ".join(variants),
                mistakes,
                f"{fit:.2f}",
                sum(t.redrawn for t in own),
            ]
        )
    _print_table(
        ["Without JPEG", "Planted", "Found", "By variant", "Taken for", "Median fit", "Drawn again"], rows
    )


def _print_false_alarms(found: list[Image], path: Path) -> None:
    rows = []
    megapixels = sum(image.pixels[0].size for image in found) / 1e6
    cuts = {"Whole": found, "Cut small": [each for image in found for each in _cut(image)]}
    for (cut, parts), options in product(cuts.items(), ({}, JPEG)):
        name = f"{cut}, as JPEG" if options else cut
        started = time.process_time()
        sheets = [replace(image, pixels=image.pixels[: 3 if options else None]) for image in parts]
        alarms = [
            f"{each.kind} in {image.name}" for image in sheets for each in _inspect(image, path, **options)
        ]
        seconds = time.process_time() - started
        rows.append(
            [
                name,
                f"{megapixels:.1f}",
                f"{10 * len(alarms) / megapixels:.1f}",
                ", ".join(alarms),
                f"{seconds:.1f}",
            ]
        )
    _print_table(["Untouched", "Mpx", "False alarms per 10 Mpx", "Which", "CPU with writing, s"], rows)


def _cut(image: Image) -> Iterator[Image]:
    _bands, height, width = image.pixels.shape
    for top, left in product(range(0, height, SMALL_SHEET_PX), range(0, width, SMALL_SHEET_PX)):
        yield image.part(top, left, SMALL_SHEET_PX, SMALL_SHEET_PX)


def _print_table(head: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    for row in (head, ["---"] * len(head), *rows):
        print("|", " | ".join(map(str, row)), "|")
    print()
