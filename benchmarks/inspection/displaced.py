"""A second view of the same ground: displaced, in another tone, or with things that must not be matched."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import cv2
import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy import ndimage

Bands = NDArray[Any]  # band, row, column
Field = NDArray[np.float64]  # for each pixel of the first view: columns, then rows


@dataclass(frozen=True)
class Views:
    first: Bands
    second: Bands
    truth: Field  # how the ground moves


def as_bytes(pixels: Bands) -> Bands:
    return np.clip(np.rint(pixels), 1, 254).astype(np.uint8)


def even(pixels: Bands, shift: Any) -> Field:
    return np.zeros((2, *pixels.shape[1:])) + np.reshape(shift, (2, 1, 1))


def shifted(pixels: Bands, shift: Any, rng: Generator) -> Bands:
    """By one of three kinds of interpolation, none of them the matcher's."""
    order = rng.choice([0, 1, 3])
    if order:
        return np.array([ndimage.shift(band, shift[::-1], float, order, "reflect") for band in pixels])
    padded = np.pad(pixels.astype(float), ((0, 0), (32, 32), (32, 32)), "reflect")
    spectrum = ndimage.fourier_shift(np.fft.fft2(padded), (0, *shift[::-1]))
    return np.fft.ifft2(spectrum).real[:, 32:-32, 32:-32]


def bent(pixels: Bands, field: Field) -> Bands:
    """For a smooth field, which is inverted by iteration."""
    places = np.indices(pixels.shape[1:], float)
    source = places
    for _round in range(3):
        source = places - [
            ndimage.map_coordinates(each, source, order=1, mode="nearest") for each in field[::-1]
        ]
    return np.array([ndimage.map_coordinates(band, source, float, 3, "reflect") for band in pixels])


def retoned(pixels: Bands, rng: Generator, noise: float = 2.0) -> Bands:
    """Gamma, gain, colour cast, offset, vignetting and noise."""
    rows, columns = np.indices(pixels.shape[1:]) / max(pixels.shape)
    dimming = 1 - rng.uniform(0, 0.25) * ((rows - rng.random()) ** 2 + (columns - rng.random()) ** 2)
    gains = rng.uniform(0.75, 1.05) * rng.uniform(0.92, 1.08, (len(pixels), 1, 1))
    toned = 255 * (np.clip(pixels, 0, 255) / 255) ** rng.uniform(0.7, 1.4) * gains * dimming
    return as_bytes(toned + rng.uniform(-10, 15) + rng.normal(0, noise, pixels.shape))


def compressed(pixels: Bands, quality: int) -> Bands:
    _done, data = cv2.imencode(
        ".jpg", as_bytes(pixels).transpose(1, 2, 0), [cv2.IMWRITE_JPEG_QUALITY, quality]
    )
    return np.asarray(cv2.imdecode(data, cv2.IMREAD_COLOR)).transpose(2, 0, 1)


def any_shift(rng: Generator, least: float, most: float) -> NDArray[np.float64]:
    angle = rng.uniform(0, 2 * np.pi)
    return np.asarray(rng.uniform(least, most) * np.array([np.cos(angle), np.sin(angle)]))


def _moved(ground: Bands, rng: Generator, most: float) -> Views:
    shift = any_shift(rng, 0, most)
    return Views(ground, shifted(ground, shift, rng), even(ground, shift))


def plain_shift(ground: Bands, rng: Generator, most: float = 20) -> Views:
    views = _moved(ground, rng, most)
    return Views(ground, retoned(views.second, rng), views.truth)


def _bare(ground: Bands, rng: Generator, draw: Callable[[Field, Field], Field], quality: int = 0) -> Views:
    """`draw` gives the levels at columns and rows. Each view has its own noise."""
    shift, noise = any_shift(rng, 3, 12), rng.uniform(0.5, 4)
    rows, columns = np.indices(ground.shape[1:], float)
    views = [
        as_bytes(100 + draw(columns - across, rows - down) + rng.normal(0, noise, ground.shape))
        for across, down in ((0, 0), shift)
    ]
    first, second = (compressed(each, quality) if quality else each for each in views)
    return Views(first, second, even(ground, shift))


def _slanted(rng: Generator) -> Callable[[Field, Field], Field]:
    angle = rng.choice([0, np.pi / 2, *rng.uniform(0, np.pi, 3)])
    return lambda columns, rows: columns * np.cos(angle) + rows * np.sin(angle)


def calm_water(ground: Bands, rng: Generator) -> Views:
    return _bare(ground, rng, lambda columns, rows: columns / 40 + rows / 70)


def jpeg_blocks(ground: Bands, rng: Generator) -> Views:
    def swell(columns: Field, rows: Field) -> Field:
        return np.asarray(25 * np.sin(columns / 45 + 1) * np.cos(rows / 60) + rows / 20)

    return _bare(ground, rng, swell, int(rng.integers(20, 80)))


def waves(ground: Bands, rng: Generator) -> Views:
    def draw(columns: Field, _rows: Field) -> Field:
        swell = ndimage.gaussian_filter(rng.normal(size=columns.shape), (1, 4))
        glitter = ndimage.gaussian_filter(1.0 * (rng.random(columns.shape) < 0.004), 0.8)
        return np.asarray(12 * swell / swell.std() + 500 * glitter)

    return _bare(ground, rng, draw)


def crop_rows(ground: Bands, rng: Generator) -> Views:
    across, period = _slanted(rng), rng.uniform(4, 30)
    return _bare(ground, rng, lambda *at: 30 * np.tanh(2 * np.sin(across(*at) * 2 * np.pi / period)))


def orchard(ground: Bands, rng: Generator) -> Views:
    across, period = _slanted(rng), rng.uniform(6, 44) / (2 * np.pi)

    def draw(columns: Field, rows: Field) -> Field:
        return np.asarray(
            8 * np.exp(np.sin(across(columns, rows) / period) + np.sin(across(rows, -columns) / period))
        )

    return _bare(ground, rng, draw)


def straight_edges(ground: Bands, rng: Generator) -> Views:
    across = _slanted(rng)
    return _bare(ground, rng, lambda *at: 50 * np.tanh(20 * np.sin(across(*at) / 25)))


def unrelated(ground: Bands, rng: Generator) -> Views:
    return Views(ground, retoned(ground[:, ::-1, ::-1], rng), even(ground, (np.inf, np.inf)))


def out_of_range(ground: Bands, rng: Generator) -> Views:
    shift = np.rint(any_shift(rng, 28, 70))
    return Views(ground, retoned(np.roll(ground, shift.astype(int), (2, 1)), rng), even(ground, shift))


def _with_movers(views: Views, rng: Generator, apart: int, sizes: tuple[int, int], look: str) -> Views:
    """Boxes that move otherwise than the ground. Roofs all lean one way, and shadows all turn alike."""
    first, second = views.first.astype(float), views.second.astype(float)
    source, lean = first[:, ::-1].copy(), any_shift(rng, 3, 8)
    for top, left in np.ndindex(*(np.array(first.shape[1:]) - 40) // apart):
        height, width = rng.integers(*sizes, 2)
        corner = np.array([left, top]) * apart + 20 + rng.integers(0, apart - sizes[1], 2)
        moved = np.rint(corner + views.truth[:, 0, 0] + (any_shift(rng, 3, 8) if look == "car" else lean))
        content = source[:, corner[1] :, corner[0] :][:, :height, :width]
        for view, (column, row) in ((first, corner), (second, moved.astype(int))):
            box = view[:, row : row + height, column : column + width]
            box[:] = {"car": 240, "shadow": box * 0.4, "roof": content + 20}[look]
    return Views(as_bytes(first), retoned(second, rng), views.truth)


def cars(ground: Bands, rng: Generator) -> Views:
    return _with_movers(_moved(ground, rng, 8), rng, 36, (6, 18), "car")


def boats(ground: Bands, rng: Generator) -> Views:
    return _with_movers(calm_water(ground, rng), rng, 70, (8, 30), "car")


def shadows(ground: Bands, rng: Generator) -> Views:
    return _with_movers(_moved(ground, rng, 8), rng, 60, (15, 45), "shadow")


def roofs(ground: Bands, rng: Generator) -> Views:
    return _with_movers(_moved(ground, rng, 8), rng, 100, (30, 70), "roof")


def close_roofs(ground: Bands, rng: Generator) -> Views:
    return _with_movers(_moved(ground, rng, 8), rng, 50, (24, 40), "roof")


def crowns(ground: Bands, rng: Generator) -> Views:
    """A closed canopy: each crown, about 25 px wide, leans by its own height. No ground is seen."""
    shift, lean = any_shift(rng, 0, 8), any_shift(rng, 6, 10)
    between = rng.random(ground.shape[1:]) > 1 / 25**2
    tops = np.asarray(ndimage.distance_transform_edt(between, return_distances=False, return_indices=True))
    heights = rng.uniform(0.4, 1.4, between.shape)[tops[0], tops[1]]
    source = np.indices(between.shape) - (even(ground, shift) + heights * even(ground, lean))[::-1]
    second = np.array([ndimage.map_coordinates(band, source, float, 3, "reflect") for band in ground])
    return Views(ground, retoned(second, rng), even(ground, shift))


def stretch(ground: Bands, rng: Generator, rows: slice) -> Views:
    """Only these rows are off."""
    views, shift = plain_shift(ground, rng, 1), any_shift(rng, 3, 7)
    views.second[:, rows] = retoned(shifted(ground, shift, rng), rng)[:, rows]
    views.truth[:, rows] = shift.reshape(2, 1, 1)
    return views


def bump(ground: Bands, rng: Generator, centre: Any, across_px: float, height_px: float) -> Views:
    """A bell or a raised cosine."""
    rows, columns = np.indices(ground.shape[1:]) + 0.5
    radius = np.hypot(columns - centre[0], rows - centre[1]) / (across_px / 2)
    shape = np.exp(-2.5 * radius**2) if rng.random() < 0.5 else np.cos(np.minimum(radius, 1) * np.pi / 2) ** 2
    field = even(ground, any_shift(rng, 0, 5)) + shape * any_shift(rng, height_px, height_px).reshape(2, 1, 1)
    return Views(ground, retoned(bent(ground, field), rng), field)


def cut_at_a_slant(views: Views, rng: Generator) -> Views:
    """Black fill leaves a tilted, ragged overlap of about 40 px, if the sheets' own is wide."""
    height, width = views.first.shape[1:]
    rows, columns = np.indices((height, width))
    beyond = columns - width / 2 - (rows - height / 2) * rng.uniform(-0.3, 0.3) + 6 * np.sin(rows / 9)
    return Views(views.first * (beyond < 20), views.second * (beyond > -20), views.truth)


def shared_fill(ground: Bands, rng: Generator) -> Views:
    """Water, and the same ragged border in both views."""
    views = calm_water(ground, rng)
    shore = np.repeat(rng.integers(-20, 20, len(ground[0])), 7)[: len(ground[0]), None] + ground.shape[2] // 2
    picture = np.arange(ground.shape[2]) < shore
    return Views(views.first * picture, views.second * picture, views.truth)
