"""A reference's copy in tiles, for a file that reads badly in windows."""

from contextlib import closing
from pathlib import Path

import numpy as np

from processing.rasters.discovery import ImageFile
from processing.rasters.header import RasterHeader
from processing.rasters.reader import RasterReader
from processing.rendering.layout import level_path
from processing.rendering.pyramid import PyramidLevel
from qc.derived.restoring import verified_original, whole_folder
from qc.jobs.work import Progress
from qc.models.reference import ReferenceFile


def copy_of(reference: ReferenceFile) -> Path | None:
    header = RasterHeader.from_json(reference.header)

    def build(into: Path) -> None:
        image = verified_original(reference.original_folder, reference.name, reference.sha256)
        copy_in_tiles(image, header, into, lambda share: None)

    copy = level_path(whole_folder(reference.derived_folder, header, build, masked=False), 0)
    return copy if copy.exists() else None


def copy_in_tiles(image: ImageFile, header: RasterHeader, folder: Path, progress: Progress) -> None:
    """Every pixel is read, so damage shows now."""
    folder.mkdir(parents=True, exist_ok=True)
    with RasterReader(image, header) as reader, closing(PyramidLevel(folder, reader)) as pyramid:
        for window in reader.strips():
            pixels, masked_out = reader.read(window), reader.read_masked_out(window)
            if masked_out is not None:
                pixels[:, masked_out] = 0  # the copy has no mask, and plain black is fill
            pyramid.add(pixels, np.ones(pixels.shape[1:], bool))
            progress((window.row_off + window.height) / header.height)
