"""What GDAL does not tell about a TIFF or JPEG 2000 file, or must not be the first to see."""

import io
import struct
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

import numpy as np

PHOTOMETRIC, ORIENTATION, ROWS_PER_STRIP, GEO_TEXT = 262, 274, 278, 34737
TIFF_INTEGERS = {1: "u1", 2: "u1", 3: "u2", 4: "u4", 6: "u1", 7: "u1", 8: "u2", 9: "u4", 16: "u8", 17: "u8"}
TIFF_COLOUR_SPACES = {5: "CMYK", 8: "Lab", 9: "Lab", 10: "Lab"}
JP2_COLOUR_SPACES = {11: "CMY", 12: "CMYK", 13: "YCCK", 14: "Lab", 18: "YCC"}
GEOJP2_UUID = bytes.fromhex("b14bf8bd083d4b43a5ae8cd7d5a6ce03")
CODESTREAM_START = b"\xff\x4f\xff\x51"

# Far beyond any honest file.
MAX_ENTRIES = 4096
MAX_VALUE_BYTES = 1024**2


@dataclass
class Container:
    colour_space: str | None = None  # one that is neither grey nor RGB
    orientation: int = 1
    rows_per_strip: int | None = None
    single_tile: bool = False  # of JPEG 2000
    geo_text: str = ""


def inspect(path: Path, driver: str) -> Container:
    """Raises ValueError where the structure is broken."""
    readers = {"GTiff": _tiff, "JP2OpenJPEG": _jpeg_2000}
    if driver not in readers:
        return Container()
    with path.open("rb") as file:
        try:
            return readers[driver](file)
        except (struct.error, OverflowError, OSError):
            raise ValueError from None


def _read(file: BinaryIO, size: int) -> bytes:
    if not 0 <= size <= MAX_VALUE_BYTES or len(content := file.read(size)) < size:
        raise ValueError
    return content


def _tiff(file: BinaryIO) -> Container:
    found = Container()
    for tag, values in tiff_tags(file, (PHOTOMETRIC, ORIENTATION, ROWS_PER_STRIP, GEO_TEXT)):
        if tag == GEO_TEXT:
            found.geo_text += bytes(value % 256 for value in values).decode("latin-1")
        elif tag == PHOTOMETRIC:
            found.colour_space = TIFF_COLOUR_SPACES.get(values[0])
        elif tag == ORIENTATION:
            found.orientation = values[0]
        else:
            found.rows_per_strip = values[0]
    return found


def tiff_tags(file: BinaryIO, wanted: Collection[int]) -> Iterator[tuple[int, list[int]]]:
    """Of the first page, from the file's start."""
    start = _read(file, 16)
    order = "<" if start.startswith(b"II") else ">"
    big = b"+" in start[2:4]
    offset, size = (f"{order}Q", 8) if big else (f"{order}I", 4)
    file.seek(struct.unpack_from(offset, start, size)[0])
    [count] = struct.unpack(offset, _read(file, 8)) if big else struct.unpack(f"{order}H", _read(file, 2))
    entry = struct.Struct(f"{order}HH{offset[1]}{size}s")
    for tag, kind, length, value in entry.iter_unpack(_read(file, count * entry.size)):
        if tag in wanted and kind in TIFF_INTEGERS and length:
            dtype = np.dtype(order + TIFF_INTEGERS[kind])
            if length * dtype.itemsize > size:
                file.seek(struct.unpack(offset, value)[0])
                value = _read(file, length * dtype.itemsize)
            yield tag, np.frombuffer(value, dtype, length).tolist()


def _jpeg_2000(file: BinaryIO) -> Container:
    found = Container()
    subsampled = False
    end = file.seek(0, io.SEEK_END)
    file.seek(0)
    bare = _read(file, 4) == CODESTREAM_START
    for kind, start, size in [(b"jp2c", 0, end)] if bare else _boxes(file, end):
        file.seek(start)
        if kind == b"colr" and size >= 7:
            method, space = struct.unpack(">BxxI", _read(file, 7))
            found.colour_space = found.colour_space or (JP2_COLOUR_SPACES.get(space) if method == 1 else None)
        elif kind == b"uuid" and size > 16 and _read(file, 16) == GEOJP2_UUID:
            found.geo_text += _tiff(io.BytesIO(_read(file, size - 16))).geo_text
        elif kind == b"jp2c":
            width, height, tile_width, tile_height, bands = struct.unpack(">8xII8xII8xH", _read(file, 42))
            found.single_tile = tile_width >= width and tile_height >= height
            subsampled = bands >= 3 and _read(file, 6)[4:] == b"\2\2"
    if found.colour_space == "YCC" and subsampled:
        found.colour_space = None  # the one kind that GDAL turns into RGB
    return found


def _boxes(file: BinaryIO, end: int) -> Iterator[tuple[bytes, int, int]]:
    """Each box's kind, and the start and size of its content."""
    position = 0
    for _number in range(MAX_ENTRIES):
        if position + 8 > end:
            return
        file.seek(position)
        length, kind = struct.unpack(">I4s", _read(file, 8))
        length = struct.unpack(">Q", _read(file, 8))[0] if length == 1 else length or end - position
        start, stop = file.tell(), position + length
        if stop < start:
            raise ValueError
        yield kind, start, stop - start
        position = start if kind == b"jp2h" else stop
    raise ValueError
