"""Comparing every pixel of a sheet's new version with the one before, in bounded memory.

Samples tell whether the sheet changed as a whole. If not, any pixel that differs is a change. If so, the tone
is matched first, and a change is what stands out from the differences that are usual on this sheet.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from processing import crs as crs_tools
from processing.inspection.changes.areas import ChangeMap
from processing.inspection.changes.cells import cell_peaks
from processing.inspection.changes.headers import corner_moves, header_changes
from processing.inspection.changes.pairing import SAME_PLACE_PX, Block, Pairing
from processing.inspection.changes.records import ChangedArea, Changes, Overall
from processing.inspection.changes.tolerance import Tolerance
from processing.inspection.changes.toning import TOP, Levels, Toning
from processing.inspection.picture import Picture
from processing.messages import gettext_noop as _
from processing.messages import message

# Of the samples that differ, from which on the sheet counts as changed all over. Compressed again
# with the same settings, much of a picture comes out the same.
WIDESPREAD_SHARE, WIDESPREAD_LOSSY_SHARE = 0.9, 0.3
LEAST_SAMPLES = 4  # fewer cannot tell a local change from one all over
LEAST_LIKENESS = 0.85  # the correlation of the same picture; heavy compression leaves more
LEAST_SHIFT_PX = 0.25
LEAST_TONE_STEP = 0.5  # levels of 256
ROUNDING_NOISE = 0.6  # levels of 256, RMS
DEPTH_GAIN = 1.8  # one more bit doubles the values
BRIGHT_PERCENTILE = 99.9

ANOTHER_PICTURE = Overall(
    "picture",
    message(_("The picture has moved within the sheet, or is another: all of it counts as changed.")),
)
NOT_COMPARABLE = Overall(
    "picture", message(_("The versions have too little in common to compare: all of it counts as changed."))
)


def compare_versions(
    old: Picture,
    new: Picture,
    bit_depths: tuple[int, int] = (8, 8),
    progress: Callable[[float], None] = lambda share: None,
) -> Changes:
    """Both are in one frame. `bit_depths` are what each file's own tags and values suggest."""
    pairing = _pair(old, new)
    overall = [*_crs_change(old, new), *header_changes(pairing)]
    samples = pairing.samples if pairing.comparable else []
    gain = _gain(samples)
    rescaled = bit_depths[0] != bit_depths[1] and not 1 / DEPTH_GAIN < gain < DEPTH_GAIN
    if rescaled or old.header.dtype != new.header.dtype:
        template = _("The bit depth has changed from %(before)d to %(now)d bits.")
        before, now = bit_depths if rescaled else (np.iinfo(each.header.dtype).bits for each in (old, new))
        overall.append(Overall("depth", message(template, before=before, now=now)))

    tolerance = None
    if not pairing.exact or _widespread(samples, old.header.lossy or new.header.lossy):
        if samples and (_likeness(samples) < LEAST_LIKENESS or _shift_px(samples) > LEAST_SHIFT_PX):
            return Changes((*overall, ANOTHER_PICTURE), (ChangedArea(new.footprint, 1.0),))
        if samples:
            tolerance = Tolerance.learn(
                samples, Toning.fit(samples, _levels(pairing, gain if rescaled else 1))
            )
        if tolerance:
            overall += _differences_all_over(pairing, tolerance, explained=rescaled or not pairing.bands)
        elif not pairing.exact:
            return Changes((*overall, NOT_COMPARABLE), (ChangedArea(new.footprint, 1.0),))

    changes = ChangeMap(new)
    for block in pairing.blocks():
        if tolerance:
            changed = tolerance.changed_cells(block)
        else:
            changed = cell_peaks(block.differing | (block.old_valid != block.new_valid))
        changes.add(block.window, changed, block.old_valid | block.new_valid)
        progress(block.window.row_off / new.header.height)
    return Changes(tuple(overall), changes.areas())


def _pair(old: Picture, new: Picture) -> Pairing:
    """Files of one size in two places hold the same picture moved, or else other ground."""
    by_ground, by_index = Pairing(old, new), Pairing(old, new, by_index=True)
    same_size = (old.header.width, old.header.height) == (new.header.width, new.header.height)
    if not same_size or np.abs(corner_moves(old, new)).max() < SAME_PLACE_PX * new.pixel:
        return by_ground
    if not by_index.samples:
        return by_ground
    if not _widespread(by_index.samples, lossy=False) and len(by_index.samples) >= LEAST_SAMPLES:
        return by_index
    if _likeness(by_index.samples) < LEAST_LIKENESS:
        return by_ground
    on_ground = by_ground.samples if by_ground.comparable else []
    if on_ground and _likeness(on_ground) >= LEAST_LIKENESS:
        return min(by_index, by_ground, key=lambda pairing: _shift_px(pairing.samples))
    return by_index


def _crs_change(old: Picture, new: Picture) -> Iterator[Overall]:
    before, now = (each.header.crs or each.frame for each in (old, new))
    if before and now and not crs_tools.same(before, now):
        template = _("The coordinate system has changed from %(before)s to %(now)s.")
        yield Overall("crs", message(template, before=crs_tools.label(before), now=crs_tools.label(now)))


def _widespread(samples: Sequence[Block], lossy: bool) -> bool:
    """Plain black or white may well come through any change."""
    differs = [block.differing.any() for block in samples if np.ptp(block.old[:, block.valid])]
    least = WIDESPREAD_LOSSY_SHARE if lossy else WIDESPREAD_SHARE
    return sum(differs) >= max(LEAST_SAMPLES, least * len(differs))


def _gain(samples: Sequence[Block]) -> float:
    means = [(block.old[:, block.valid].mean(), block.new[:, block.valid].mean()) for block in samples]
    gains = [now / before for before, now in means if before > 0 and now > 0]
    return float(np.median(gains)) if gains else 1.0


def _levels(pairing: Pairing, gain: float) -> Levels:
    header, factor = pairing.new.header, 1.0
    if header.dtype != "uint8":
        values = np.concatenate([block.new[:, block.valid].ravel() for block in pairing.samples])
        bits = int(np.percentile(values, BRIGHT_PERCENTILE)).bit_length()
        factor = TOP / max(TOP, 2**bits - 1)
    return Levels(factor * gain, factor, (header.width, header.height))


def _telling(samples: Sequence[Block]) -> list[list[NDArray[Any]]]:
    """The brightness of both, in the half of the samples that has more contrast: water says little."""
    whole = [block for block in samples if block.valid.all()]
    pairs = [
        [cv2.GaussianBlur(each.mean(axis=0, dtype=np.float32), (0, 0), 1) for each in (block.old, block.new)]
        for block in whole
    ]
    pairs = [pair for pair in pairs if pair[0].std() > 0]
    return sorted(pairs, key=lambda pair: float(pair[0].std()))[len(pairs) // 2 :]


def _likeness(samples: Sequence[Block]) -> float:
    found = [cv2.matchTemplate(old, new, cv2.TM_CCOEFF_NORMED).item() for old, new in _telling(samples)]
    return float(np.median(found)) if found else 1.0


def _shift_px(samples: Sequence[Block]) -> float:
    """How far the earlier picture's gradients say that it has moved. It holds for a pixel or two."""
    shifts = []
    for old, new in _telling(samples):
        terms = np.column_stack([each.ravel() for each in (*np.gradient(old), old - old.mean())])
        down, along, gain = np.linalg.lstsq(terms, (new - new.mean()).ravel())[0]
        shifts.append(np.hypot(down, along) / max(abs(gain), 1e-6))
    return float(np.median(shifts)) if shifts else 0.0


def _differences_all_over(pairing: Pairing, tolerance: Tolerance, explained: bool) -> Iterator[Overall]:
    """Unless another cause is `explained` or found, even the least of them is told."""
    toned = tolerance.toning.step >= LEAST_TONE_STEP and bool(pairing.bands)
    if toned:
        template = _("The tone has changed over the whole sheet, by about %(levels).1f levels of 256.")
        yield Overall("tone", message(template, levels=tolerance.toning.step))
    if not pairing.exact or ((toned or explained) and tolerance.noise < ROUNDING_NOISE):
        return
    if pairing.new.header.lossy:
        template = _("It was saved again with lossy compression, so pixels differ slightly all over.")
        yield Overall("recompressed", message(template))
    elif pairing.old.header.lossy:
        template = _("Only the earlier version has lossy compression, so pixels differ slightly all over.")
        yield Overall("recompressed", message(template))
    elif pairing.bands:
        template = _("Pixels differ all over the sheet, as after lossy compression, sharpening or smoothing.")
        yield Overall("noise", message(template))
