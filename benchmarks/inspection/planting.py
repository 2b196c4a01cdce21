"""Faults planted in many ways, with SciPy, Pillow and OpenCV, and never with the finder's own filters."""

from collections.abc import Callable
from typing import Any, Literal

import cv2
import numpy as np
from numpy.typing import NDArray
from PIL import Image
from scipy import ndimage

Levels = NDArray[Any]  # band, row, column; or row, column
Box = tuple[int, int, int, int]  # left, top, right, bottom
Planted = tuple[str, Levels, Levels]  # the variant, the faulty picture, and each pixel's share of it
Random = np.random.Generator

CONTEXT_PX = 48


def plant(rng: Random, pixels: Levels, kind: str, box: Box) -> str:
    """Changes 8-bit `pixels` within the box, and names the variant."""
    left, top, right, bottom = box
    west, north = max(0, left - CONTEXT_PX), max(0, top - CONTEXT_PX)
    around = pixels[:, north : bottom + CONTEXT_PX, west : right + CONTEXT_PX].astype(np.float32)
    inner = np.s_[:, top - north : bottom - north, left - west : right - west]
    variant, faulty, share = PLANTERS[kind](rng, around, (bottom - top, right - left))
    mixed = share * faulty[inner] + (1 - share) * around[inner]
    pixels[:, top:bottom, left:right] = np.clip(np.rint(mixed), 0, 255)
    return variant


def _border(rng: Random, shape: tuple[int, int]) -> Levels:
    """Hard, or feathered over 6 px."""
    if rng.random() < 0.6:
        return np.ones(shape)
    inward = np.asarray(ndimage.distance_transform_cdt(np.pad(np.ones(shape), 1)))
    return np.asarray(np.minimum(1, inward[1:-1, 1:-1] / 6))


def _radius(rng: Random, shape: tuple[int, int], ragged: bool) -> Levels:
    """1 on an outline that fills the box."""
    y, x = np.meshgrid(*(np.linspace(-1, 1, size) for size in shape), indexing="ij")
    waves = sum(np.cos(turns * np.arctan2(y, x) + rng.uniform(0, 7)) for turns in (2, 3, 5, 7))
    return np.asarray(np.hypot(x, y) * (1 + ragged * 0.05 * (waves + 1)))


def _filtered(pixels: Levels, kernel: Levels) -> Levels:
    return np.stack([cv2.filter2D(band, -1, kernel / kernel.sum()) for band in pixels])


def _smear(rng: Random, pixels: Levels, shape: tuple[int, int]) -> Planted:
    variant = str(rng.choice(["repeated line", "stretch", "motion"]))
    angle = rng.choice([0, np.pi / 2, rng.uniform(0, np.pi), rng.uniform(0, np.pi)])
    along = np.array([np.sin(angle), np.cos(angle)])
    if variant == "motion":
        length, kernel = int(rng.integers(9, 41)), np.zeros((41, 41))
        steps = np.linspace(-0.5, 0.5, 8 * length)[:, None] * (length - 1) * along
        np.add.at(kernel, tuple(np.rint(20 + steps).astype(int).T), 1)
        return variant, _filtered(pixels, kernel), _border(rng, shape)
    squeeze = 1 / rng.uniform(4, 20) if variant == "stretch" else 0
    matrix, centre = np.eye(2) - (1 - squeeze) * np.outer(along, along), np.array(pixels.shape[1:]) // 2
    order: Literal[1, 3] = 3 if rng.random() < 0.5 else 1
    offset = centre - matrix @ centre
    bands = [ndimage.affine_transform(band, matrix, offset, order=order, mode="mirror") for band in pixels]
    return variant, np.stack(bands), _border(rng, shape)


def _blur(rng: Random, pixels: Levels, shape: tuple[int, int]) -> Planted:
    variant, sigma = str(rng.choice(["Gaussian", "Gaussian", "box", "defocus"])), rng.uniform(1.5, 5)
    if variant == "Gaussian":
        return variant, ndimage.gaussian_filter(pixels, (0, sigma, sigma)), _border(rng, shape)
    y, x = np.abs(np.mgrid[-12:13, -12:13])
    kernel = np.maximum(x, y) <= 1.73 * sigma if variant == "box" else np.hypot(x, y) <= 2 * sigma
    return variant, _filtered(pixels, kernel.astype(float)), _border(rng, shape)


def _doubled(rng: Random, pixels: Levels, shape: tuple[int, int]) -> Planted:
    if rng.random() < 0.35:
        axis = int(rng.integers(2))
        width = int(rng.integers(12, min(shape[axis] // 2, 100) + 1))
        lines = np.arange(pixels.shape[axis + 1])
        shown = np.where(lines < len(lines) // 2, lines, lines - width)
        return "shown twice", pixels.take(shown, axis + 1), np.ones(shape)
    length, angle, share = rng.uniform(3, 20), rng.uniform(0, 7), rng.choice([0.5, 0.4])
    shift = length * np.array([0, np.sin(angle), np.cos(angle)])
    moved = ndimage.shift(pixels, np.rint(shift) if rng.random() < 0.7 else shift, order=1, mode="mirror")
    return "ghost", (1 - share) * pixels + share * moved, _border(rng, shape)


def _cloud(rng: Random, pixels: Levels, shape: tuple[int, int]) -> Planted:
    thin = rng.random() < 0.35
    opacity = rng.uniform(0.5, 0.75) if thin else rng.uniform(0.85, 1)
    radius = _radius(rng, shape, rng.random() < 0.5)
    if rng.random() < 0.3:
        share = np.exp(-((radius / 0.8) ** 4))
    else:
        share = np.clip((1.1 - radius) / rng.uniform(0.3, 0.6), 0, 1)
    billows = cv2.resize(rng.normal(0, rng.uniform(0, 4), (8, 8)), pixels.shape[:0:-1], None, 0, 0, 2)
    white = np.broadcast_to(rng.uniform(228, 252) + billows, pixels.shape)
    return "thin" if thin else "opaque", white, opacity * share


def _glare(rng: Random, pixels: Levels, shape: tuple[int, int]) -> Planted:
    radius = _radius(rng, shape, rng.random() < 0.5)
    if rng.random() < 0.5:
        return "hot spot", pixels + rng.uniform(260, 400), np.exp(-((radius / 0.8) ** 4))
    return "blown", pixels * rng.uniform(2, 3) + 100, _border(rng, shape)


def _void(rng: Random, pixels: Levels, shape: tuple[int, int]) -> Planted:
    variant = str(rng.choice(["black", "white", "coloured"]))
    colour = {"black": 0, "white": 255, "coloured": rng.integers(0, 256, (len(pixels), 1, 1))}[variant]
    share = np.ones(shape) if rng.random() < 0.6 else 1.0 * (_radius(rng, shape, True) < 1)
    return variant, np.zeros_like(pixels) + colour, share


def _misregistered(rng: Random, pixels: Levels, shape: tuple[int, int]) -> Planted:
    band, length, angle = int(rng.integers(len(pixels))), rng.uniform(1, 5), rng.uniform(0, 7)
    shift, moved = length * np.array([np.sin(angle), np.cos(angle)]), pixels.copy()
    moved[band] = ndimage.shift(pixels[band], np.rint(shift) if rng.random() < 0.6 else shift, mode="mirror")
    return "infrared" if band == 3 else "visible", moved, np.ones(shape)


def _upsampled(rng: Random, pixels: Levels, shape: tuple[int, int]) -> Planted:
    variant = str(rng.choice(["nearest", "bilinear", "bicubic"]))
    factor, size = rng.choice([2, 3, 4, rng.uniform(2, 4)]), pixels.shape[:0:-1]
    coarse_size = round(size[0] / factor), round(size[1] / factor)
    coarse = [cv2.resize(band, coarse_size, interpolation=cv2.INTER_AREA) for band in pixels]
    if rng.random() < 0.5:
        fine = [np.array(Image.fromarray(c).resize(size, Image.Resampling[variant.upper()])) for c in coarse]
    else:
        how = {"nearest": cv2.INTER_NEAREST, "bilinear": cv2.INTER_LINEAR, "bicubic": cv2.INTER_CUBIC}
        fine = [cv2.resize(band, size, interpolation=how[variant]) for band in coarse]
    return variant, np.stack(fine), np.ones(shape)


PLANTERS: dict[str, Callable[[Random, Levels, tuple[int, int]], Planted]] = {
    "smear": _smear,
    "blur": _blur,
    "doubled": _doubled,
    "cloud": _cloud,
    "glare": _glare,
    "void": _void,
    "misregistered": _misregistered,
    "upsampled": _upsampled,
}
