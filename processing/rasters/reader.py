"""Reading a sheet's pixels. Statistics and tiles both come through here, so both see the same values."""

from collections.abc import Iterator
from types import TracebackType
from typing import Self

import numpy as np
from numpy.typing import NDArray
from rasterio.enums import MaskFlags
from rasterio.windows import Window

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.rasters.discovery import ImageFile
from processing.rasters.formats import decoding, open_dataset
from processing.rasters.header import RasterHeader

Pixels = NDArray[np.uint8] | NDArray[np.uint16]  # band, row, column
Mask = NDArray[np.bool_]

STRIP_PIXELS = 4_000_000


class RasterReader:
    def __init__(self, image: ImageFile, header: RasterHeader, strip_rows: int | None = None) -> None:
        self.header = header
        self.path = image.path
        self.dataset = open_dataset(image.path)
        self._mask_path = image.sidecars.mask
        self._mask_file = open_dataset(self._mask_path) if self._mask_path else None
        if self._mask_file and self._mask_file.shape != self.dataset.shape:
            self.close()
            raise InputError(
                _("The .msk file of %(file)s has another size than the image."), file=self.path.name
            )
        with decoding(self.path):
            self._inner_mask = self.dataset.mask_flag_enums[0] == [MaskFlags.per_dataset]
            self._colours = self._colour_table() if header.palette else None
        block_rows = min(self.dataset.block_shapes[0][0], 1024)
        self._strip_rows = strip_rows or max(1, STRIP_PIXELS // header.width // block_rows) * block_rows

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, traceback: TracebackType | None
    ) -> None:
        self.close()

    def close(self) -> None:
        self.dataset.close()
        if self._mask_file:
            self._mask_file.close()

    def strips(self) -> Iterator[Window]:
        """Full-width windows from top to bottom, each of a bounded number of pixels."""
        for top in range(0, self.header.height, self._strip_rows):
            yield Window(0, top, self.header.width, min(self._strip_rows, self.header.height - top))

    def read(self, window: Window) -> Pixels:
        with decoding(self.path):
            if self._colours is not None:
                return np.ascontiguousarray(self._colours[:3, self.dataset.read(1, window=window)])
            pixels: Pixels = self.dataset.read(list(range(1, len(self.header.bands) + 1)), window=window)
            return pixels

    def read_masked_out(self, window: Window) -> Mask | None:
        """Pixels that an alpha band or a mask takes out. A no-data value alone takes out nothing."""
        with decoding(self._mask_path or self.path):
            if self._mask_file:
                opacity = self._mask_file.read(1, window=window)
            elif self._inner_mask:
                opacity = self.dataset.read_masks(1, window=window)
            elif self.header.alpha:
                opacity = self.dataset.read(self.dataset.count, window=window)
            elif self._colours is not None:
                opacity = self._colours[3, self.dataset.read(1, window=window)]
            else:
                return None
        masked_out: Mask = opacity == 0
        return masked_out

    def _colour_table(self) -> NDArray[np.uint8]:
        colours = np.zeros((4, 65536), np.uint8)
        for index, colour in self.dataset.colormap(1).items():
            colours[:, index] = colour
        return colours
