"""Writing a deep sheet as an 8-bit GeoTIFF with the same place, bands and valid pixels."""

import errno
import warnings
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import rasterio
from numpy.typing import NDArray
from rasterio._err import CPLE_BaseError
from rasterio.crs import CRS
from rasterio.enums import ColorInterp
from rasterio.errors import NotGeoreferencedWarning, RasterioError
from rasterio.io import DatasetWriter
from rasterio.windows import Window

from processing import crs as crs_tools
from processing.errors import InputError
from processing.photometry.sources import UNPLACED
from processing.rasters.bands import ALPHA
from processing.rasters.fill import find_coverage
from processing.rasters.formats import GDAL_OPTIONS, decoding, open_dataset
from processing.rasters.reader import Mask, RasterReader
from processing.tone.curve import Table, ToneCurve
from processing.tone.detail import LEVELS, at_level, tile_px

METHOD_TAG = "ORTHOQC_TONE_METHOD"
# Other tags may speak of the old levels.
KEPT_TAGS = (
    "AREA_OR_POINT",
    "TIFFTAG_ARTIST",
    "TIFFTAG_COPYRIGHT",
    "TIFFTAG_DATETIME",
    "TIFFTAG_DOCUMENTNAME",
)
COLOURS = {"grey": ColorInterp.gray, **{name: ColorInterp[name] for name in ("red", "green", "blue", ALPHA)}}

Strip = tuple[Window, NDArray[np.uint8], Mask | None]


def write_reduced(
    reader: RasterReader,
    curve: ToneCurve,
    ends_used: tuple[bool, bool],
    path: Path,
    progress: Callable[[float], None],
) -> None:
    """With an `aligned_reader`. `ends_used` says whether any valid pixel becomes 0, and any 255."""
    nodata, masked = _validity(reader, curve, ends_used)
    checksum = 0
    try:
        with (
            rasterio.Env(**GDAL_OPTIONS, GDAL_TIFF_INTERNAL_MASK="YES"),
            warnings.catch_warnings(action="ignore", category=NotGeoreferencedWarning),
            rasterio.open(path, "w", nodata=nodata, **_profile(reader)) as dataset,
        ):
            _describe(dataset, reader, curve)
            for window, pixels, valid in _strips(reader, curve.table, nodata, masked):
                dataset.write(pixels, window=window)
                checksum = zlib.crc32(pixels.data, checksum)
                del pixels  # or two strips are held while the next is read
                if valid is not None:
                    dataset.write_mask(valid, window=window)
                    checksum = zlib.crc32(valid.data, checksum)
                progress((window.row_off + window.height) / reader.header.height)
    except (RasterioError, CPLE_BaseError) as error:
        raise _unwritten(path) from error
    # GDAL only logs what fails as it closes a file.
    if _read_back(path, reader, masked) != checksum:
        raise _unwritten(path)


def is_reduced(path: Path) -> bool:
    """Whether `write_reduced` made this file."""
    try:
        with open_dataset(path) as dataset:
            return METHOD_TAG in dataset.tags()
    except InputError:
        return False


def _validity(
    reader: RasterReader, curve: ToneCurve, ends_used: tuple[bool, bool]
) -> tuple[int | None, bool]:
    """The new no-data level, and whether a mask is needed."""
    header = reader.header
    masked = not header.alpha and reader.read_masked_out(Window(0, 0, 1, 1)) is not None
    if header.nodata is None:
        return None, masked
    if header.nodata in (0, 2**curve.bits - 1):  # no other level of a picture gives that end
        return int(curve.table[header.nodata]), masked
    free = [level for level, used in zip((0, 255), ends_used, strict=True) if not used]
    return (free[0] if free else None), not header.alpha


def _strips(reader: RasterReader, table: Table, nodata: int | None, masked: bool) -> Iterator[Strip]:
    header = reader.header
    opacities = _opacities(reader) if header.alpha else None
    # Compression ripples fill, which a lossless file would then pass off as picture.
    rippled = find_coverage(reader, lambda share: None).mask if header.lossy else None
    for window in reader.strips():
        source = reader.read(window)
        pixels, valid = table[source], None
        if nodata is not None and header.nodata is not None:  # in one band alone, that level is picture
            pixels[:, at_level(source, header.nodata)] = nodata
        if rippled:
            fill = ~rippled.read(window)
            pixels[:, fill] = 255 * (pixels[0, fill] > 127) if nodata is None else nodata
        if masked or opacities is not None:
            masked_out = reader.read_masked_out(window)
            valid = np.ones(source.shape[1:], bool) if masked_out is None else ~masked_out
            if header.nodata is not None:
                valid &= ~at_level(source, header.nodata)
        del source
        if opacities is not None and valid is not None:
            alpha = np.maximum(opacities[_alpha(reader, window)], 1) * valid
            pixels, valid = np.concatenate([pixels, alpha[None]]), None
        yield window, pixels, valid
        del pixels


def _opacities(reader: RasterReader) -> Table:
    """In a deep file, opaque may be 255, 4095 or 65 535."""
    highest = max(int(_alpha(reader, window).max()) for window in reader.strips())
    opaque = 2 ** max(8, highest.bit_length()) - 1
    return np.asarray(np.rint(np.minimum(np.arange(LEVELS) / opaque, 1) * 255), np.uint8)


def _alpha(reader: RasterReader, window: Window) -> NDArray[np.uint16]:
    with decoding(reader.path):
        return np.asarray(reader.dataset.read(reader.dataset.count, window=window))


def _profile(reader: RasterReader) -> dict[str, Any]:
    header, own = reader.header, reader.dataset.crs
    # The file's own definition may say more, such as the height system.
    keeps_own = own and header.crs and _canonical(own.to_wkt(version="WKT2_2019")) == header.crs
    return {
        "driver": "GTiff",
        "width": header.width,
        "height": header.height,
        "count": len(header.bands) + header.alpha,
        "dtype": "uint8",
        "crs": own if keeps_own else header.crs,
        **_place(reader),
        "photometric": "rgb" if header.bands[:3] == ("red", "green", "blue") else "minisblack",
        "tiled": True,
        "blockxsize": tile_px(header),
        "blockysize": tile_px(header),
        "compress": "deflate",
        "zlevel": 3,
        "predictor": 2,
        "bigtiff": "if_safer",
    }


def _place(reader: RasterReader) -> dict[str, Any]:
    """A raw photo has no grid, but may have control points or a sensor model."""
    dataset, transform = reader.dataset, reader.header.transform
    points, crs = dataset.gcps
    if transform != UNPLACED or not dataset.transform.is_identity:
        return {"transform": transform}
    return {"rpcs": dataset.rpcs, **({"gcps": points, "crs": crs or CRS()} if points else {})}


def _canonical(text: str) -> str | None:
    try:
        return crs_tools.canonical(text)
    except InputError:
        return None


def _describe(dataset: DatasetWriter, reader: RasterReader, curve: ToneCurve) -> None:
    names = [*reader.header.bands, ALPHA][: dataset.count]
    dataset.colorinterp = [COLOURS.get(name, ColorInterp.undefined) for name in names]
    dataset.descriptions = [
        own if own and name.startswith("band") else name
        for name, own in zip(names, reader.dataset.descriptions, strict=True)
    ]
    tags = {key: value for key, value in reader.dataset.tags().items() if key in KEPT_TAGS}
    dataset.update_tags(**tags, **{METHOD_TAG: curve.method})


def _read_back(path: Path, reader: RasterReader, masked: bool) -> int | None:
    checksum = 0
    try:
        with open_dataset(path) as dataset, decoding(path):
            for window in reader.strips():
                checksum = zlib.crc32(dataset.read(window=window), checksum)
                if masked:
                    checksum = zlib.crc32(dataset.read_masks(1, window=window) > 0, checksum)
    except InputError:
        return None
    return checksum


def _unwritten(path: Path) -> OSError:
    return OSError(errno.EIO, "It could not be written whole. Is the disk full?", path.name)
