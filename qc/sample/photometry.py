"""Source images for the sample: a georeferenced one, and a raw photo with patches marked on it."""

from pathlib import Path

import numpy as np
import rasterio
from django.contrib.auth.models import User
from PIL import Image
from rasterio.windows import Window

from processing.photometry.patches import HIGHLIGHT, SHADOW, USUAL_SIZE_PX, Patch, PhotoMark
from processing.rasters.discovery import find_images
from qc.models import SheetVersion
from qc.operations import folders
from qc.photometry.files import sheet_file
from qc.photometry.patches import mark_patch

PART = Window(400, 400, 384, 384)
PHOTO = "photo-0412.tif"
MARKS = ((SHADOW, 68, 88), (HIGHLIGHT, 322, 222))  # column and row within the part


def add_sources(
    compared: SheetVersion, marked: SheetVersion, contractor: User, reviewer: User, folder: Path
) -> None:
    """Both are cut from the sheets themselves, so both comparisons pass."""
    placed, photo = folder / "ortho-image-0415.tif", folder / PHOTO
    with rasterio.open(sheet_file(compared).image.path) as sheet:
        grid = {"width": PART.width, "height": PART.height, "transform": sheet.window_transform(PART)}
        with rasterio.open(placed, "w", **{**sheet.profile, **grid, "compress": None}) as source:
            source.write(sheet.read(window=PART))
    with rasterio.open(sheet_file(marked).image.path) as sheet:
        Image.fromarray(np.dstack(sheet.read((1, 2, 3), window=PART))[::-1, ::-1]).save(photo)
    folders.import_sources(marked.delivery, contractor, find_images([placed, photo]), folder)
    for kind, column, row in MARKS:
        place = marked.record.header.locate(PART.col_off + column, PART.row_off + row)
        twin = PhotoMark(PART.width - column, PART.height - row, USUAL_SIZE_PX)
        mark_patch(
            marked, reviewer, Patch(kind, *place, on_photo=twin), marked.delivery.sources.get(name=PHOTO)
        )
