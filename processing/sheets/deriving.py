"""Writing a sheet's derived files once more, as it was first read."""

from pathlib import Path

from processing.rasters.discovery import ImageFile
from processing.rasters.fill import find_coverage
from processing.rasters.header import RasterHeader
from processing.rasters.reader import RasterReader
from processing.sheets.counting import count_pixels


def derive_again(image: ImageFile, header: RasterHeader, folder: Path) -> None:
    with RasterReader(image, header) as reader:
        count_pixels(reader, find_coverage(reader, lambda share: None).mask, folder, lambda share: None)
