"""The step in tone across a seam."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

from processing.inspection.picture import Picture
from processing.seams.edges import Edge


@dataclass(frozen=True)
class ToneStep:
    delta_e: float  # CIELAB 1976
    brightness_levels: float  # of 256
    easting: float  # a place that shows it well
    northing: float


@dataclass(frozen=True)
class SeamTone:
    """In the files' own levels, so that the bit depth can change without a pixel being read."""

    def step(self, bit_depth: int) -> ToneStep:
        raise NotImplementedError

    def to_json(self) -> dict[str, Any]:
        return {}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        return cls()


def measure_tone(first: Picture, second: Picture, edge: Edge) -> SeamTone | None:
    """None where no like ground lies on both sides."""
    return None
