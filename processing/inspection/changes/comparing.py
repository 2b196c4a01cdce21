"""Comparing every pixel of a sheet's new version with the one before, in bounded memory.

Samples tell whether the sheet changed as a whole. If not, any pixel that differs is a change. If so, the tone
is matched first, and a change is what stands out from the differences that are usual on this sheet.
"""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from processing import crs as crs_tools
from processing.inspection.changes.areas import ChangeMap
from processing.inspection.changes.cells import cell_peaks
from processing.inspection.changes.headers import corner_moves, header_changes
from processing.inspection.changes.likeness import likeness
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
LEAST_SCATTERED, SLIGHT_LEVELS = 3, 12  # so many areas that differ so little are no retouching
LEAST_TONE_STEP, LEAST_NOISY_TONE_STEP = 0.5, 1.5  # levels of 256: compression shifts the means a little
ROUNDING_NOISE = 0.6  # levels of 256, RMS
DEPTH_GAIN = 1.8  # one more bit doubles the values
BRIGHT_PERCENTILE = 99.9

ANOTHER_PICTURE = Overall(
    "picture",
    message(_("The picture has moved within the sheet, or is another: all of it counts as changed.")),
)
SAVED_AGAIN = Overall(
    "recompressed",
    message(_("The differences are all slight, as after saving it again with lossy compression.")),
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
        alike = likeness(samples)
        if alike and not alike.in_place:
            return Changes((*overall, ANOTHER_PICTURE), (ChangedArea(new.footprint, 1.0),))
        if alike:
            tolerance = Tolerance.learn(
                samples, Toning.fit(samples, _levels(pairing, gain if rescaled else 1))
            )
        if tolerance:
            overall += _differences_all_over(pairing, tolerance, explained=rescaled or not pairing.bands)
        elif not pairing.exact:
            return Changes((*overall, NOT_COMPARABLE), (ChangedArea(new.footprint, 1.0),))

    areas, largest_levels = _walk(pairing, tolerance, progress)
    if new.header.lossy and len(areas) >= LEAST_SCATTERED and 0 < largest_levels <= SLIGHT_LEVELS:
        overall.append(SAVED_AGAIN)
    return Changes(tuple(overall), areas)


def _walk(
    pairing: Pairing, tolerance: Tolerance | None, progress: Callable[[float], None]
) -> tuple[tuple[ChangedArea, ...], int]:
    """Without a tolerance, also the largest difference in any pixel."""
    changes, largest_levels = ChangeMap(pairing.new), 0
    for block in pairing.blocks():
        if tolerance:
            changed = tolerance.changed_cells(block)
        else:
            differing = (block.old != block.new).any(axis=0)
            changed = cell_peaks(differing | (block.old_valid != block.new_valid))
            if differing.any():
                largest_levels = max(
                    largest_levels, int(np.abs(block.new.astype(np.int32) - block.old).max())
                )
        changes.add(block.window, changed, block.old_valid | block.new_valid)
        progress(block.window.row_off / pairing.new.header.height)
    return changes.areas(), largest_levels


def _pair(old: Picture, new: Picture) -> Pairing:
    """Files of one size in two places hold the same picture moved, or else other ground."""
    by_ground, by_index = Pairing(old, new), Pairing(old, new, by_index=True)
    same_size = (old.header.width, old.header.height) == (new.header.width, new.header.height)
    if not same_size or np.abs(corner_moves(old, new)).max() < SAME_PLACE_PX * new.pixel:
        return by_ground
    if by_index.samples and not any(block.differing.any() for block in by_index.samples):
        return by_index
    moved = likeness(by_index.samples)
    if not (moved and moved.same_picture):
        return by_ground
    staying = likeness(by_ground.samples) if by_ground.comparable else None
    return by_ground if staying and staying.same_picture and staying.shift_px < moved.shift_px else by_index


def _crs_change(old: Picture, new: Picture) -> Iterator[Overall]:
    before, now = (each.header.crs or each.frame for each in (old, new))
    if before and now and not crs_tools.same(before, now):
        template = _("The coordinate system has changed from %(before)s to %(now)s.")
        yield Overall("crs", message(template, before=crs_tools.label(before), now=crs_tools.label(now)))


def _widespread(samples: Sequence[Block], lossy: bool) -> bool:
    """Plain black or white may well come through any change."""
    differs = [block.differing.any() for block in samples if np.ptp(block.old[:, block.valid])]
    least = WIDESPREAD_LOSSY_SHARE if lossy else WIDESPREAD_SHARE
    return bool(sum(differs) >= max(LEAST_SAMPLES, least * len(differs)))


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


def _differences_all_over(pairing: Pairing, tolerance: Tolerance, explained: bool) -> Iterator[Overall]:
    """Unless another cause is `explained` or found, even the least of them is told."""
    least_step = min(max(LEAST_TONE_STEP, tolerance.noise), LEAST_NOISY_TONE_STEP)
    toned = tolerance.toning.step >= least_step and bool(pairing.bands)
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
