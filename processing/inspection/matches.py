"""One feature, found by the machine in two pictures or on both sides of a line."""

import math
from collections.abc import Mapping
from dataclasses import astuple, dataclass
from typing import Any, Self

from processing.seams.offsets import Position, offset_along

Scale = tuple[float, float]  # metres on the ground for one unit of easting, and of northing


@dataclass(frozen=True)
class Match:
    """The displacement is the second position less the first, on the ground. What was not seen is None."""

    easting: float
    northing: float
    second_easting: float
    second_northing: float
    d_easting_m: float | None
    d_northing_m: float | None
    offset_m: float
    strength: float  # 0 to 1: of trusted matches, a stronger one is the better to show
    along_only: bool = False

    @classmethod
    def between(cls, first: Position, second: Position, scale: Scale, strength: float) -> Self:
        d_east, d_north = ((second[axis] - first[axis]) * scale[axis] for axis in (0, 1))
        return cls(*first, *second, d_east, d_north, math.hypot(d_east, d_north), strength)

    @classmethod
    def along(
        cls, first: Position, second: Position, direction: Position, scale: Scale, strength: float
    ) -> Self:
        """Where only the part in `direction` can be seen, as at a butt joint."""
        d_east, d_north, offset_m = astuple(offset_along(direction, first, second, scale))
        return cls(*first, *second, d_east, d_north, offset_m, strength, True)

    @property
    def first(self) -> Position:
        return self.easting, self.northing

    @property
    def second(self) -> Position:
        return self.second_easting, self.second_northing


@dataclass(frozen=True)
class Matching:
    matches: tuple[Match, ...] = ()  # the trusted ones
    unmatched: tuple[Position, ...] = ()  # places that were tried, and gave no answer to trust

    @property
    def tried(self) -> int:
        return len(self.matches) + len(self.unmatched)

    def to_json(self) -> dict[str, Any]:
        return {"matches": [list(vars(each).values()) for each in self.matches], "unmatched": self.unmatched}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        return cls(tuple(Match(*row) for row in stored["matches"]), tuple(map(tuple, stored["unmatched"])))
