"""The result of comparing two versions."""

from dataclasses import dataclass
from typing import Literal

from shapely.geometry.base import BaseGeometry

from processing.messages import Message

ChangeKind = Literal[
    "moved", "crs", "pixel", "grid", "extent", "bands", "depth", "tone", "recompressed", "noise", "picture"
]


@dataclass(frozen=True)
class Overall:
    """A change to the sheet as a whole."""

    kind: ChangeKind
    words: Message


@dataclass(frozen=True)
class ChangedArea:
    outline: BaseGeometry  # in the new version's frame; it holds every changed pixel, and a few around them
    share: float  # of the pixels that are picture in either version


@dataclass(frozen=True)
class Changes:
    """Without an overall change, all outside the areas is pixel for pixel the same, and in the same place."""

    overall: tuple[Overall, ...] = ()
    areas: tuple[ChangedArea, ...] = ()  # the largest first

    @property
    def share(self) -> float:
        return min(1.0, round(sum(area.share for area in self.areas), 12))
