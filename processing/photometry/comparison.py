"""Contrast and noise of a sheet beside those of its source, on windows that show the same ground."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any, Self

import numpy as np

from processing.messages import Message
from processing.photometry.contrast import LEAST_PIXELS, Details, Mask, inner
from processing.photometry.luminance import Plane
from processing.photometry.noise import Blocks, chance_share, unclipped

# The deviation of an error spread evenly over one level.
ROUNDING_LEVELS = 1 / math.sqrt(12)
# The eye's threshold is 1 to 2 % (Pyka, section 3). Below a tenth of that there is no detail to lose.
LEAST_CONTRAST = 0.001
STANDARD_ERRORS = 2


@dataclass(frozen=True)
class Pair:
    """One window's luminance, all on the sheet's pixels and in its levels."""

    sheet: Plane
    source: Plane  # interpolated
    nearest: Plane  # the source again, by nearest neighbour, which keeps all of its noise
    valid: Mask
    zoom: float = 1  # the source's pixel in the sheet's, where it is the coarser
    curved: bool = False  # the source has been put through the tone curve between their bit depths

    def details(self, chosen: Mask) -> tuple[Details, Details]:
        return Details.of(self.source, chosen, self.zoom), Details.of(self.sheet, chosen, self.zoom)


@dataclass(frozen=True)
class ContrastChange:
    source: float
    sheet: float
    curved: bool = False  # as in `Pair`

    @property
    def change(self) -> float:
        """Pyka's formula 3."""
        return (self.sheet - self.source) / self.source


@dataclass(frozen=True)
class NoiseChange:
    source: float  # both in the sheet's levels
    sheet: float
    chance: float = 0  # the standard error of their ratio

    @property
    def change(self) -> float:
        return max(self.sheet, ROUNDING_LEVELS) / max(self.source, ROUNDING_LEVELS) - 1

    @property
    def uncertainty(self) -> float:
        """The rise that rounding to whole levels, and chance, can explain."""
        rounded = math.hypot(1, ROUNDING_LEVELS / max(self.source, ROUNDING_LEVELS))
        return rounded - 1 + STANDARD_ERRORS * self.chance


@dataclass(frozen=True)
class Comparison:
    shadows: ContrastChange | None = None
    highlights: ContrastChange | None = None
    noise: NoiseChange | None = None
    windows: int = 0
    covered_share: float = 0  # of the sheet's raster
    sources: Sequence[str] = ()
    obstacle: Message | None = None  # why nothing could be compared

    def to_json(self) -> dict[str, Any]:
        return {**asdict(self), "obstacle": self.obstacle and self.obstacle.to_json()}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        return cls(
            stored["shadows"] and ContrastChange(**stored["shadows"]),
            stored["highlights"] and ContrastChange(**stored["highlights"]),
            stored["noise"] and NoiseChange(**stored["noise"]),
            stored["windows"],
            stored["covered_share"],
            tuple(stored["sources"]),
            stored["obstacle"] and Message.from_json(stored["obstacle"]),
        )


def compare_pairs(pairs: Sequence[Pair]) -> Comparison:
    """The source says where the shadows, the highlights and the uniform ground are."""
    parts = [pair.details(inner(pair.valid)) for pair in pairs]
    source, sheet = (Details.joined([part[side] for part in parts]) for side in (0, 1))
    shadows = highlights = None
    if len(source.backgrounds) >= LEAST_PIXELS:
        curved = any(pair.curved for pair in pairs)
        shadows, highlights = (contrast_change(source, sheet, curved, zone) for zone in source.zones())
    return Comparison(shadows, highlights, _noise_change(pairs), len(pairs))


def contrast_change(
    source: Details, sheet: Details, curved: bool, zone: Mask | slice = slice(None)
) -> ContrastChange | None:
    before = source.contrast(zone)
    return ContrastChange(before, sheet.contrast(zone), curved) if before >= LEAST_CONTRAST else None


def _noise_change(pairs: Sequence[Pair]) -> NoiseChange | None:
    nearest, valid = np.stack([pair.nearest for pair in pairs]), np.stack([pair.valid for pair in pairs])
    source = Blocks.of(nearest, unclipped(nearest, valid))
    uniform = source.uniform()
    if not len(uniform):
        return None
    sheet = Blocks.of(np.stack([pair.sheet for pair in pairs]), valid)
    return NoiseChange(source.noise(uniform), sheet.noise(uniform), chance_share(len(uniform)))
