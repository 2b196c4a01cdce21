"""A sheet as an uncompressed GeoTIFF (§33.3), with its own values and its sidecars' facts inside."""

from pathlib import Path
from typing import Any

import numpy as np
import rasterio
from rasterio._err import CPLE_BaseError
from rasterio.enums import ColorInterp, MaskFlags
from rasterio.errors import RasterioError
from rasterio.io import DatasetWriter
from rasterio.windows import Window

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.rasters.discovery import ImageFile
from processing.rasters.formats import GDAL_OPTIONS, decoding, open_dataset
from processing.rasters.header import RasterHeader
from processing.rasters.reader import STRIP_PIXELS, Pixels, RasterReader

RGB = ("red", "green", "blue")
# A classic TIFF ends at 4 GiB. The rest is room for the mask and the tags.
CLASSIC_TIFF_BYTES = 3_700_000_000


def is_uncompressed_geotiff(path: Path, header: RasterHeader) -> bool:
    """A TIFF that owes its place or its CRS to a sidecar or to the project is none."""
    if header.format != "TIFF" or header.compression:
        return False
    with open_dataset(path) as dataset, decoding(path):
        return bool(dataset.crs and header.crs) and tuple(dataset.transform)[:6] == header.coefficients


def uncompressed_bytes(header: RasterHeader) -> int:
    """Of its pixels alone."""
    return header.width * header.height * _band_count(header) * np.dtype(header.dtype).itemsize


def write_uncompressed(image: ImageFile, header: RasterHeader, crs: str, target: Path) -> None:
    try:
        with (
            RasterReader(image, header) as reader,
            rasterio.Env(**GDAL_OPTIONS, GDAL_TIFF_INTERNAL_MASK=True),
            rasterio.open(target, "w", crs=crs, **_profile(reader)) as copy,
        ):
            _describe(copy, reader)
            masked = _needs_mask(image, reader)
            for window in reader.strips():
                copy.write(_values(reader, window), window=window)
                if masked and (masked_out := reader.read_masked_out(window)) is not None:
                    copy.write_mask(~masked_out, window=window)
        _read_to_the_end(target, masked=masked)
    except (RasterioError, CPLE_BaseError, OSError) as error:
        raise InputError(
            _("The uncompressed copy of %(file)s could not be written. The server's disk may be full."),
            file=image.path.name,
        ) from error


def _band_count(header: RasterHeader) -> int:
    return 1 if header.palette else len(header.bands) + header.alpha


def _values(reader: RasterReader, window: Window) -> Pixels:
    """A palette's indexes, or else the picture's bands and the alpha band."""
    header, dataset = reader.header, reader.dataset
    with decoding(reader.path):
        values: Pixels = dataset.read([1], window=window) if header.palette else reader.read(window)
        if len(values) < _band_count(header):
            values = np.vstack([values, dataset.read([dataset.count], window=window)])
    return values


def _profile(reader: RasterReader) -> dict[str, Any]:
    header = reader.header
    colours = "rgb" if header.bands[:3] == RGB else "minisblack"
    return {
        "driver": "GTiff",
        "width": header.width,
        "height": header.height,
        "count": _band_count(header),
        "dtype": reader.dataset.dtypes[0],
        "transform": header.transform,
        "nodata": _nodata(reader),
        "photometric": "palette" if header.palette else colours,
        "alpha": "unspecified",  # or GDAL would take a fourth band for transparency
        "bigtiff": "yes" if uncompressed_bytes(header) > CLASSIC_TIFF_BYTES else "no",
        **({"nbits": header.tagged_bits} if header.tagged_bits and not header.palette else {}),
    }


def _nodata(reader: RasterReader) -> int | None:
    """A palette's is an index, where the header has the level that it stands for."""
    header = reader.header
    if not header.palette or (header.nodata is None and not header.colour_key):
        return header.nodata
    if header.colour_key:
        return header.colour_key[0]
    if reader.dataset.nodata is not None:
        return int(reader.dataset.nodata)
    entries = reader.dataset.colormap(1).items()
    return next(int(index) for index, colour in entries if colour[:3] == (header.nodata,) * 3)


def _describe(copy: DatasetWriter, reader: RasterReader) -> None:
    header = reader.header
    if header.palette:
        copy.write_colormap(1, reader.dataset.colormap(1))
        return
    known = {**{band: band for band in RGB}, "grey": "gray", "alpha": "alpha"}
    bands = (*header.bands, "alpha")[: copy.count]
    copy.descriptions = bands
    copy.colorinterp = [ColorInterp[known.get(band, "undefined")] for band in bands]


def _needs_mask(image: ImageFile, reader: RasterReader) -> bool:
    """For what neither an alpha band nor one no-data level can say in a TIFF."""
    header, dataset = reader.header, reader.dataset
    if image.sidecars.mask or dataset.mask_flag_enums[0] == [MaskFlags.per_dataset]:
        return True
    if not header.palette:
        return bool(header.colour_key)
    clear = {index for index, colour in dataset.colormap(1).items() if not colour[3]}
    return header.alpha or bool(clear - {_nodata(reader)})


def _read_to_the_end(target: Path, *, masked: bool) -> None:
    """GDAL writes its last blocks on closing, and reports no failure there."""
    with rasterio.Env(**GDAL_OPTIONS), rasterio.open(target, driver="GTiff") as copy:
        if masked and copy.mask_flag_enums[0] != [MaskFlags.per_dataset]:
            raise OSError(target)
        rows = max(1, STRIP_PIXELS // copy.width)
        for top in range(0, copy.height, rows):
            window = Window(0, top, copy.width, min(rows, copy.height - top))
            copy.read(window=window)
            if masked:
                copy.read_masks(1, window=window)
