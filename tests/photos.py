"""A raw photo of the ground that a generated sheet shows."""

import numpy as np
from PIL import Image

from tests.imagery import NORTH, PIXEL, WEST


def write_photo(path, pixels):
    """Turned a quarter to the left, and half as large again."""
    image = Image.fromarray(np.dstack(pixels)).rotate(90)
    image.resize((384, 384), Image.Resampling.LANCZOS).save(path)
    return path


def twins(column, row):
    """A place on the sheet, and on the photo as somebody would click it."""
    return (WEST + column * PIXEL, NORTH - row * PIXEL), (1.5 * row + 3, 1.5 * (256 - column) - 2)
