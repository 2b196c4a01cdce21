"""The step in tone across a seam.

It is the mean colour difference that the step makes on the ground along the seam. Where a long section has
a larger step of its own, that is the seam's figure.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any, Self

import numpy as np

from processing.inspection.colours.cielab import delta_e, lab
from processing.inspection.colours.curve import TOP, ToneCurve, difference, fit_curve, ground_colours
from processing.inspection.colours.facing import joint_colours, seamline_colours
from processing.inspection.colours.overlapping import overlap_colours
from processing.inspection.colours.pairs import BLAND, CERTAIN, LIKELY, ColourPairs
from processing.inspection.joining.strips import Run, runs_of
from processing.inspection.picture import Grid, Picture
from processing.photometry.luminance import WEIGHTS
from processing.seams.edges import Edge
from processing.seams.offsets import Position

SOURCES = {"overlap": overlap_colours, "butt": joint_colours, "seamline": seamline_colours}
SECTION_PX = 512, 1024  # half of the seam, within these
LEAST_LIKE_SHARE, STEP_LIKE_SHARE = 0.1, 0.3  # it takes more like ground to claim a step than to deny one
MOST, LIKELY_SHARE = 0.5, 0.67
# In ΔE.
MOST_ERROR, OWN_STEP, BLAND_CHROMA = 0.6, 1.0, 5.0
LEAST_ERRORS = 4  # in a step that is known less well than that
LIKELY_ERROR = 0.9  # the most, where no fine pattern shows like ground
CHANCE_ERRORS = 2.2
SHOWN_PX = 64

Colours = tuple[tuple[float, ...], ...]  # each red, green, blue


@dataclass(frozen=True)
class ToneStep:
    delta_e: float  # CIELAB 1976
    brightness_levels: float  # of 256: the second side less the first
    easting: float  # a place that shows it well
    northing: float


@dataclass(frozen=True)
class SeamTone:
    """In the files' own levels, so that the bit depth can change without a pixel being read."""

    first: Colours  # of equal shares of the ground along the seam
    second: Colours  # the same ground, as the second side shows it
    deep: tuple[bool, ...]  # for each side: has it more than 8 bits?
    easting: float
    northing: float

    def step(self, bit_depth: int) -> ToneStep:
        first, second = (
            np.clip(np.array(colours) / (2 ** (bit_depth if deep else 8) - 1), 0, 1)
            for colours, deep in zip((self.first, self.second), self.deep, strict=True)
        )
        brightness = 255 * np.average((second - first).mean(axis=0), weights=WEIGHTS)
        difference = delta_e(lab(first), lab(second)).mean()
        return ToneStep(float(difference), float(brightness), self.easting, self.northing)

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        first, second = (tuple(map(tuple, stored[side])) for side in ("first", "second"))
        return cls(first, second, tuple(stored["deep"]), stored["easting"], stored["northing"])


def measure_tone(first: Picture, second: Picture, edge: Edge) -> SeamTone | None:
    """None where no like ground lies on both sides, or the sheets show different bands."""
    own_bands, other_bands = ([each.header.bands[band] for band in each.shown] for each in (first, second))
    if own_bands != other_bands:
        return None
    runs = runs_of(first, second, edge)
    starts = np.cumsum([0, *(run.length for run in runs)])
    parts = [
        replace(part, at=part.at + start)
        for run, start in zip(runs, starts, strict=False)
        for part in SOURCES[edge.kind](run, first, second)
        if len(part)
    ]
    if all(part.clipped.all() for part in parts):
        return None
    pairs = ColourPairs.joined(parts)
    deep = first.header.dtype != "uint8", second.header.dtype != "uint8"
    units = _units(pairs, deep)
    pairs = replace(
        pairs,
        first=pairs.first / units[0],
        second=pairs.second / units[1],
        roughness=pairs.roughness / units,
        drift=pairs.drift / units[:, None],
    )[pairs.at.argsort(kind="stable")]
    found = _worst(pairs, int(starts[-1]))
    if found is None:
        return None
    own, other = (
        tuple(map(tuple, (colours * unit).round(2).tolist()))
        for colours, unit in zip((found.colours, found.curve.applied(found.colours)), units, strict=True)
    )
    return SeamTone(own, other, deep, *_place(runs, found.at))


@dataclass(frozen=True)
class Found:
    curve: ToneCurve
    colours: Grid
    at: float  # pixels along the seam


def _units(pairs: ColourPairs, deep: tuple[bool, bool]) -> Grid:
    """Each side's levels for one of 256. It is a guess, which decides only what counts as noise."""
    if deep[0] == deep[1]:
        top = max(pairs.first.max(), pairs.second.max(), TOP) if deep[0] else TOP
        return np.full(2, 2 ** np.ceil(np.log2(top / (TOP + 1))))
    ratio = 2 ** np.round(np.log2(max(np.median(pairs.second), 1) / max(np.median(pairs.first), 1)))
    return np.array([1 / ratio, 1] if deep[0] else [1, ratio])


def _worst(pairs: ColourPairs, length: int) -> Found | None:
    whole = _step_of(pairs, LEAST_LIKE_SHARE)
    found = [whole] if whole else []
    for section in _sections(pairs, length):
        if whole and not whole.curve.misses(section[~section.clipped]):
            continue
        own = _step_of(section, MOST)
        # Brighter ground shows one gain as a larger step, which is no step of the section's own.
        if own and (
            whole is None
            or difference(own.curve.applied(own.colours), whole.curve.applied(own.colours))
            > OWN_STEP + 2 * own.curve.error(own.colours)
        ):
            found.append(own)
    return max(found, key=lambda each: each.curve.size(each.colours), default=None)


def _sections(pairs: ColourPairs, length: int) -> Iterator[ColourPairs]:
    span = np.clip(length / 2, *SECTION_PX)
    if length > 1.25 * span:
        for start in np.linspace(0, length - span, round(2 * length / span) - 1):
            section = pairs[(start <= pairs.at) & (pairs.at < start + span)]
            if len(np.unique(section.at[~section.clipped] // SHOWN_PX)) * SHOWN_PX > span / 2:
                yield section


def _step_of(ground: ColourPairs, least_share: float) -> Found | None:
    likeness = ground.likeness[~ground.clipped]
    needed = {LIKELY: MOST, CERTAIN: least_share, BLAND: MOST}
    kinds = [kind for kind, share in needed.items() if (likeness >= kind).mean() >= share]
    if kinds[:2] == [LIKELY, CERTAIN] and (likeness == LIKELY).any():
        return _step_on(ground, LIKELY) or _step_on(ground, CERTAIN)
    return _step_on(ground, kinds[0]) if kinds else None


def _step_on(ground: ColourPairs, likeness: int) -> Found | None:
    pairs = ground[~ground.clipped]
    like = pairs[pairs.likeness >= likeness]
    curve = fit_curve(like)
    if curve is None:
        return None
    colours = ground_colours(ground, curve)
    size, error = curve.size(colours), curve.error(colours)
    if error > max(MOST_ERROR, size / LEAST_ERRORS):
        return None
    if likeness == CERTAIN and len(like) < STEP_LIKE_SHARE * len(pairs) and size > OWN_STEP:
        return None
    # A coarse pattern or a grain also agrees by chance. The pairs then follow no one curve.
    loose = error > LIKELY_ERROR or (curve.used.mean() < LIKELY_SHARE and size > OWN_STEP)
    if loose and (like.likeness < CERTAIN).any():
        return None
    # A difference is never negative, so chance only adds to it.
    curve = replace(curve, terms=curve.terms * max(0, 1 - (CHANCE_ERRORS * error / (size + 1e-9)) ** 4))
    # With no pattern to go by, another colour is another field.
    chroma = delta_e(lab(colours / TOP)[:, 1:], lab(curve.applied(colours) / TOP)[:, 1:]).mean()
    if likeness == BLAND and chroma > BLAND_CHROMA:
        return None
    used = like[curve.used]
    # A step shows best on much smooth ground.
    calm = np.bincount((used.at // SHOWN_PX).astype(int), 1 / (1 + used.roughness.mean(axis=1)))
    return Found(curve, colours, float(np.median(used.at[used.at // SHOWN_PX == calm.argmax()])))


def _place(runs: Sequence[Run], at: float) -> Position:
    for run in runs[:-1]:
        if at < run.length:
            return run.place(at)
        at -= run.length
    return runs[-1].place(at)
