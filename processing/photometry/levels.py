"""Bringing a source into a sheet's levels.

Between 8 bits and more lies a tone curve, which no producer can do without, and Weber contrast on its two
sides is not one quantity. So the curve is found, from shapes too coarse for blur or sharpening to change,
and the source is put through it.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
import scipy  # it loads its parts when they are first used
from affine import Affine
from numpy.typing import NDArray

from processing.photometry.comparison import Pair
from processing.photometry.contrast import Mask
from processing.photometry.luminance import Plane, luminance
from processing.photometry.sources import Piece, SheetFile, Source, pixel_of
from processing.rasters.reader import Pixels

Curve = Callable[[Plane], Plane]

COARSE_PX = 4  # the standard deviation of the means that the curve is fitted to, and their spacing
LEAST_PIECES, MOST_PIECES, MEANS_PER_PIECE = 4, 24, 100


@dataclass(frozen=True)
class Twins:
    """As a `Pair`, but each side in its own levels, and as (plane, row, column)."""

    sheet: Plane
    source: Plane
    nearest: Plane
    valid: Mask
    zoom: float
    curved: bool

    @classmethod
    def of(cls, sheet: SheetFile, pixels: Pixels, source: Source, piece: Piece, to_source: Affine) -> Self:
        """Tone curves act on bands, so these are kept apart where one is to be found."""
        curved = across_depths(sheet, source)
        if curved and len(set(sheet.shown)) > 1:
            own, pieces = pixels[sheet.shown].astype(np.float32), piece.by_band()
        else:
            own, pieces = luminance(pixels, sheet.shown)[None], [piece]
        light, nearest, valid = zip(*(p.resampled(to_source, own.shape[1]) for p in pieces), strict=True)
        return cls(own, np.stack(light), np.stack(nearest), valid[0], max(1, pixel_of(to_source)), curved)

    def through(self, curves: Sequence[Curve]) -> Pair:
        source, nearest = (
            luminance(np.stack([curve(plane) for curve, plane in zip(curves, planes, strict=True)]))
            for planes in (self.source, self.nearest)
        )
        return Pair(luminance(self.sheet), source, nearest, self.valid, self.zoom, self.curved)


def across_depths(sheet: SheetFile, source: Source) -> bool:
    return sheet.header.dtype != source.header.dtype


def curves_of(sheet: SheetFile, twins: Sequence[Twins]) -> list[Curve]:
    """For each plane of windows from one source."""
    if twins[0].curved:
        return [_fitted(twins, plane) for plane in range(len(twins[0].sheet))]
    own = sum(float(each.sheet[0, each.valid].sum(dtype=float)) for each in twins)
    other = sum(float(each.nearest[0, each.valid].sum(dtype=float)) for each in twins)
    # Deep files do not say their scale: equal brightness does.
    gain = own / other if other and sheet.header.dtype != "uint8" else 1
    return [lambda plane: plane * gain]


def _fitted(twins: Sequence[Twins], plane: int) -> Curve:
    """The rising broken line under which the source's coarse means come nearest to the sheet's."""
    places = np.arange(len(twins[0].valid))
    weights = np.exp(-0.5 * ((places - places[COARSE_PX // 2 :: COARSE_PX, None]) / COARSE_PX) ** 2)
    weights = weights.astype(np.float32)
    pieces = int(np.clip(len(twins) * len(weights) ** 2 // MEANS_PER_PIECE, LEAST_PIECES, MOST_PIECES))
    knots = _knots(np.concatenate([each.source[plane, each.valid][::3] for each in twins]), pieces)

    def terms(values: Plane) -> NDArray[Any]:
        """A constant of either sign, and how far each piece is climbed."""
        climbed = np.clip((values - knots[:-1, None, None]) / np.diff(knots)[:, None, None], 0, 1)
        return np.concatenate([np.ones((1, *values.shape)), -np.ones((1, *values.shape)), climbed])

    def means(planes: NDArray[Any], valid: Mask) -> NDArray[Any]:
        return np.asarray(weights @ (planes * valid) @ weights.T).reshape(len(planes), -1)

    design = np.hstack([means(terms(each.source[plane]), each.valid) for each in twins])
    wanted = np.hstack([means(each.sheet[plane][None], each.valid) for each in twins])
    up, down, *rises = scipy.optimize.nnls(design.T, wanted[0], maxiter=100 * len(design))[0]
    levels = np.cumsum([up - down, *rises])
    return lambda values: np.interp(values, knots, levels).astype(np.float32)


def _knots(values: Plane, pieces: int) -> Plane:
    """Close where the pixels are many, yet nowhere far apart."""
    shares = np.linspace(0, 1, pieces + 1)
    by_count, by_level = np.quantile(values, shares), values.min() + shares**2 * np.ptp(values)
    return np.unique(((by_count + by_level) / 2).astype(np.float32))
