"""Photometric faults, to be given to a picture of (band, row, column) levels."""

import numpy as np
from scipy import ndimage


def levels(values):
    return np.clip(np.rint(values), 0, 255).astype(np.uint8)


def smoothed(pixels, sigma):
    return ndimage.gaussian_filter(pixels.astype(float), (0, sigma, sigma))


def blurred(pixels, sigma=1.5):
    return levels(smoothed(pixels, sigma))


def sharpened(pixels, amount=1.0):
    return levels(pixels + amount * (pixels - smoothed(pixels, 1.5)))


def noised(pixels, sigma=12):
    return levels(pixels + np.random.default_rng(1).normal(0, sigma, pixels.shape))


def stretched(pixels, gain=1.4):
    return levels(pixels.mean() + gain * (pixels - pixels.mean()))
