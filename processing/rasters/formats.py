"""Opening image files: only the formats that we list, and only the file itself."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import rasterio
from rasterio._err import CPLE_BaseError
from rasterio.errors import NotGeoreferencedWarning, RasterioError
from rasterio.io import DatasetReader

from processing.crs_references import has_file_parameter, has_grid
from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.rasters.container import Container, inspect

MAX_FILE_BYTES = 64 * 1024**3
CACHE_BYTES = 128 * 1024**2  # of decoded blocks, for the whole process

SIGNATURES = {
    "GTiff": (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"),
    "JPEG": (b"\xff\xd8\xff",),
    "PNG": (b"\x89PNG\r\n\x1a\n",),
    "JP2OpenJPEG": (b"\0\0\0\x0cjP  \r\n\x87\n", b"\xff\x4f\xff\x51"),
}

GDAL_OPTIONS = {
    # We read sidecars ourselves: GDAL would follow paths and addresses named in them.
    "GDAL_DISABLE_READDIR_ON_OPEN": "EMPTY_DIR",
    "GDAL_PAM_ENABLED": "NO",
    # libjpeg only warns about a truncated file, and fills the rest with grey.
    "GDAL_ERROR_ON_LIBJPEG_WARNING": "TRUE",
    # The fast path for small PNG files reports no truncation.
    "GDAL_PNG_WHOLE_IMAGE_OPTIM": "NO",
    "GDAL_CACHEMAX": CACHE_BYTES,
}

# Words of GDAL's for a sound file that it will not decode.
TOO_MUCH_MEMORY = "would require libjpeg to allocate"
NO_DECODER = ("missing codec", "is not configured", "Unsupported JPEG data precision")


def driver_for(path: Path) -> str:
    """The GDAL driver that the file's first bytes call for, whatever its name says."""
    try:
        size = path.stat().st_size
        with path.open("rb") as file:
            start = file.read(16)
    except OSError as error:
        raise InputError(
            _("%(file)s cannot be read: %(cause)s."), file=path.name, cause=error.strerror or ""
        ) from None
    if not start:
        raise InputError(_("%(file)s is empty."), file=path.name)
    if size > MAX_FILE_BYTES:
        raise InputError(_("%(file)s is larger than the limit of 64 GB."), file=path.name)
    for driver, signatures in SIGNATURES.items():
        if start.startswith(signatures):
            return driver
    raise InputError(_("%(file)s is not an image in TIFF, JPEG, JPEG 2000 or PNG format."), file=path.name)


@contextmanager
def decoding(path: Path, cache_bytes: int = CACHE_BYTES) -> Iterator[None]:
    """Run GDAL with our options, and report its failure as damage to the file."""
    try:
        with rasterio.Env(**{**GDAL_OPTIONS, "GDAL_CACHEMAX": cache_bytes}):
            yield
    except (RasterioError, CPLE_BaseError) as error:
        cause: BaseException = error
        while cause.__cause__:
            cause = cause.__cause__
        text = str(cause).replace(f"{path.absolute().parent}/", "").rstrip(".")
        if TOO_MUCH_MEMORY in text:
            raise one_piece_error(path) from error
        if any(words in text for words in NO_DECODER):
            raise InputError(
                _("The compression of %(file)s cannot be read (%(cause)s). Save it with deflate or LZW."),
                file=path.name,
                cause=text,
            ) from error
        raise InputError(
            _("%(file)s is truncated or corrupt (%(cause)s). Copy it again from its source."),
            file=path.name,
            cause=text,
        ) from error


def one_piece_error(path: Path) -> InputError:
    return InputError(
        _("%(file)s is stored in pieces too large to decode in memory. Save it as a tiled GeoTIFF."),
        file=path.name,
    )


def read_container(path: Path) -> Container:
    try:
        return inspect(path, driver_for(path))
    except ValueError:
        raise InputError(
            _("%(file)s is truncated or corrupt in its header. Copy it again from its source."),
            file=path.name,
        ) from None


def open_dataset(path: Path) -> DatasetReader:
    driver = driver_for(path)
    try:
        str(path.absolute()).encode()
    except UnicodeEncodeError:
        raise InputError(
            _("The name of %(file)s, or of its folder, is not in UTF-8. Rename it."), file=path.name
        ) from None
    # GDAL hands ESRI's text to PROJ as it opens the file.
    text = read_container(path).geo_text
    if "esri pe string" in text.lower() and (has_file_parameter(text) or has_grid(text)):
        raise InputError(
            _("The coordinate system of %(file)s refers to another file. Save it with an EPSG code."),
            file=path.name,
        )
    with decoding(path), warnings.catch_warnings(action="ignore", category=NotGeoreferencedWarning):
        return rasterio.open(path.absolute(), driver=driver)
