"""The step in tone across a seam."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any, Self

import numpy as np

from processing.inspection.banks import joint_banks, read_bank
from processing.inspection.colour import delta_e, lab
from processing.inspection.picture import Picture
from processing.inspection.strips import runs_of
from processing.photometry.luminance import WEIGHTS
from processing.seams.edges import Edge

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
            np.array(colours) / (2 ** (bit_depth if deep else 8) - 1)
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
    """None where no like ground lies on both sides."""
    pairs = []
    runs = runs_of(first, second, edge)
    for run in runs:
        if edge.kind == "butt":
            own, other = joint_banks(run, first, second)
        else:
            beyond = -2 if edge.kind == "seamline" else 0
            own, other = read_bank(run, first, 1, beyond, 4, 4), read_bank(run, second, -1, beyond, 4, 4)
        both = own.valid[0] & other.valid[0]
        pairs.append(np.stack([own.levels[first.shown, 0].T[both], other.levels[second.shown, 0].T[both]]))
    if not sum(each.shape[1] for each in pairs):
        return None
    a, b = np.concatenate(pairs, axis=1)
    colour = np.median(a, axis=0)
    deep = tuple(each.header.dtype != "uint8" for each in (first, second))
    other_colour = colour + np.median(b - a, axis=0)
    return SeamTone(
        (tuple(colour.tolist()),), (tuple(other_colour.tolist()),), deep, *runs[0].place(runs[0].length / 2)
    )
