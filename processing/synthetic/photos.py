"""A surveyor's photo of a target, drawn so that nobody takes it for a real one."""

from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont

SIZE_PX = (640, 420)
HORIZON_PX = 110


def _seen(*corners: tuple[float, float]) -> list[tuple[float, float]]:
    """In perspective, from half-widths of the plate to the right of its centre and beyond it."""
    return [(320 + 640 * right / (4 + ahead), HORIZON_PX + 640 / (4 + ahead)) for right, ahead in corners]


def write_photo(path: Path, name: str) -> None:
    photo = Image.new("RGB", SIZE_PX, (104, 124, 78))
    draw = ImageDraw.Draw(photo)
    draw.rectangle((0, 0, SIZE_PX[0], HORIZON_PX), (178, 200, 220))
    square = np.array(((-1, -1), (1, -1), (1, 1), (-1, 1)))
    for half_sides, grey in (((1, 1), 34), ((0.62, 0.18), 224), ((0.18, 0.62), 224)):
        draw.polygon(_seen(*square * half_sides), (grey, grey, grey))
    draw.text((320, 55), f"{name}: synthetic photo", "black", ImageFont.load_default(40), "mm")
    photo.save(path)
