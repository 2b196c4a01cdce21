"""What is refused from the header alone: files too large to read, and files that would be misread."""

import re
from pathlib import Path

from rasterio.enums import ColorInterp, Interleaving
from rasterio.io import DatasetReader

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.rasters.bands import MAX_BANDS
from processing.rasters.container import Container
from processing.rasters.formats import one_piece_error

MAX_SIDE_PX = 100_000
MAX_DECODER_BYTES = 1024**3
# OpenJPEG works on 32-bit values, and keeps a record of each code block of a tile.
JP2_BYTES_PER_SAMPLE = 4
JP2_INDEX_BYTES_PER_SAMPLE = 1 / 8


def refuse_unsupported(dataset: DatasetReader, container: Container, path: Path) -> None:
    _refuse_size(dataset, path.name)
    _refuse_values(dataset, container, path.name)
    refuse_large_pieces(dataset, container, path)
    sizes = re.findall(r"\((\d+)P x (\d+)L", " ".join(dataset.tags(ns="SUBDATASETS").values()))
    if any(int(width) * int(height) > dataset.width * dataset.height for width, height in sizes):
        raise InputError(
            _("%(file)s has several pages, and the first is not the largest. Save the sheet alone."),
            file=path.name,
        )


def refuse_large_pieces(dataset: DatasetReader, container: Container, path: Path) -> None:
    """A decoder holds a whole strip or tile, however little of it is asked for."""
    rows, columns = dataset.block_shapes[0]
    value_bytes = 1 if dataset.dtypes[0] == "uint8" else 2
    # Once in the decoder, once in GDAL's cache.
    needed: float = 2 * rows * columns * dataset.count * value_bytes
    if dataset.driver == "JP2OpenJPEG":
        needed += rows * columns * dataset.count * JP2_BYTES_PER_SAMPLE
    if container.single_tile:
        needed += dataset.width * dataset.height * dataset.count * JP2_INDEX_BYTES_PER_SAMPLE
    if container.single_tile or is_one_strip_read_by_line(dataset, container):
        needed += path.stat().st_size
    if needed > MAX_DECODER_BYTES:
        raise one_piece_error(path)


def is_one_strip_read_by_line(dataset: DatasetReader, container: Container) -> bool:
    one_strip = (container.rows_per_strip or dataset.height) >= dataset.height
    # libtiff cuts a plain strip into small ones.
    plain = dataset.compression is None and (dataset.count == 1 or dataset.interleaving == Interleaving.pixel)
    return dataset.driver == "GTiff" and one_strip and dataset.block_shapes[0][0] == 1 and not plain


def _refuse_size(dataset: DatasetReader, name: str) -> None:
    if max(dataset.shape) > MAX_SIDE_PX:
        raise InputError(
            _("%(file)s is %(width)d x %(height)d px: the limit is 100 000 px a side."),
            file=name,
            width=dataset.width,
            height=dataset.height,
        )
    if not 0 < dataset.count <= MAX_BANDS:
        raise InputError(_("%(file)s has %(count)d bands: 1 to 16 are read."), file=name, count=dataset.count)


def _refuse_values(dataset: DatasetReader, container: Container, name: str) -> None:
    if set(dataset.dtypes) not in ({"uint8"}, {"uint16"}):
        raise InputError(
            _("%(file)s holds %(type)s values. Deliver imagery as unsigned integers of 8 or 16 bits."),
            file=name,
            type=dataset.dtypes[0],
        )
    bits = int(dataset.tags(1, ns="IMAGE_STRUCTURE").get("NBITS", 8))
    # GDAL gives a black-and-white scan a palette.
    if bits == 1 or (bits < 8 and dataset.colorinterp[0] != ColorInterp.palette):
        raise InputError(
            _("%(file)s holds %(bits)d-bit values. Deliver imagery with 8 to 16 bits."), file=name, bits=bits
        )
    # Any conversion to RGB would make up the levels that are judged.
    source = dataset.tags(ns="IMAGE_STRUCTURE").get("SOURCE_COLOR_SPACE")
    if space := container.colour_space or ("CMYK" if source in ("CMYK", "YCbCrK") else None):
        raise InputError(
            _("%(file)s is in the colour space %(space)s. Save it as RGB."), file=name, space=space
        )
