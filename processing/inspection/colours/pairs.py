"""Pairs of colours that would be equal if a seam had no step in tone."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from processing.inspection.joining.strips import Levels
from processing.inspection.picture import Grid, Picture
from processing.rasters.bands import white_levels
from processing.rasters.reader import Mask

# What shows that the ground is alike on both sides.
UNLIKE, BLAND, LIKELY, CERTAIN = range(4)


@dataclass(frozen=True)
class ColourPairs:
    at: Grid  # pixels along the seam
    first: Grid  # pair, band; in the file's levels
    second: Grid
    roughness: Grid  # pair, side: how much the ground itself varies there
    drift: Grid  # pair, side, band: how it changes towards the second side, over the distance between the two
    likeness: NDArray[np.intp]
    clipped: Mask  # such a pair is ground along the seam, but no evidence of the step

    def __getitem__(self, chosen: NDArray[Any]) -> Self:
        return type(self)(*(getattr(self, each.name)[chosen] for each in fields(self)))

    def __len__(self) -> int:
        return len(self.at)

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        return cls(*(np.concatenate([getattr(part, each.name) for part in parts]) for each in fields(cls)))


def unclipped(levels: Levels, picture: Picture) -> Mask:
    """Of (band, ...) levels. A deep file does not say which is its top level."""
    return np.asarray(~np.isin(levels, [0, *white_levels(picture.header.dtype)]).any(axis=0))
