"""Files past a limit are refused by a process that has no room for their pixels, and reads none."""

import json
import os
import struct
import subprocess
import sys
from pathlib import Path

import pytest
import rasterio
from affine import Affine
from PIL import Image

from tests.imagery import NORTH, WEST, write_sheet

PROBE = """
import json, resource, sys
from pathlib import Path
from processing.errors import InputError
from processing.rasters.discovery import find_images
from processing.rasters.header import read_header
from processing.sheets.measuring import measure_sheet

def status(file, key):
    return next(int(line.split()[1]) for line in open(f"/proc/self/{file}") if line.startswith(key))

folder = Path(sys.argv[1])
read_header(*find_images([folder / "small.tif"]))
room = status("status", "VmSize") * 1024 + 256 * 1024**2
resource.setrlimit(resource.RLIMIT_AS, (room, room))
results = {}
for image in find_images([folder]):
    before = status("io", "rchar")
    try:
        header = read_header(image)[0] if image.path.stem in ("small", "real") else measure_sheet(image)
        outcome = f"{header.width} x {header.height}"
    except InputError as error:
        outcome = str(error)
    results[image.path.name] = outcome, status("io", "rchar") - before
print(json.dumps(results))
"""
IN_PIECES = "too large to decode in memory. Save it as a tiled GeoTIFF"


def sparse(path, width, height, count=3, dtype="uint8", size=None, **options):
    """A header, and holes where the pixels would be."""
    place = {"crs": "EPSG:2180", "transform": Affine(0.25, 0, WEST, 0, -0.25, NORTH)}
    options = {"sparse_ok": True, "bigtiff": "yes", **place, **options}
    rasterio.open(path, "w", "GTiff", width, height, count, dtype=dtype, **options).close()
    if size:
        os.truncate(path, size)


def enlarged(path, patches, **options):
    """A small image that claims more: each patch is a marker, an offset from it, and new bytes."""
    Image.new("RGB", (64, 64), "grey").save(path, **options)
    content = bytearray(path.read_bytes())
    for marker, offset, new in patches:
        start = content.index(marker) + offset
        content[start : start + len(new)] = new
    path.write_bytes(content)
    path.with_suffix(".wld").write_text("1 0 0 -1 500000 300000")


def untiled_jpeg_2000(path, width, height):
    size, start = struct.pack(">II", width, height), b"\xff\x4f\xff\x51"
    enlarged(path, [(b"ihdr", 4, struct.pack(">II", height, width)), (start, 8, size), (start, 24, size)])


@pytest.fixture(scope="module")
def outcomes(tmp_path_factory):
    folder = tmp_path_factory.mktemp("limits")
    write_sheet(folder / "small.tif")
    sparse(folder / "real.tif", 43_948, 47_513, tiled=True)
    # Written out in full, so that reading their pixels would show.
    sparse(folder / "wide.tif", 100_001, 1000, sparse_ok=False)
    sparse(folder / "tall.tif", 1000, 100_001, sparse_ok=False, tiled=True)
    sparse(folder / "bands.tif", 4000, 4000, count=17, sparse_ok=False)
    sparse(folder / "heavy.tif", 1000, 1000, sparse_ok=False, size=64 * 1024**3 + 1)
    sparse(folder / "strip.tif", 30_000, 30_000, compress="lzw", blockysize=30_000, size=2 * 1024**3)
    sparse(folder / "deep-strip.tif", 20_000, 20_000, dtype="uint16", compress="lzw", blockysize=20_000)
    sparse(folder / "tile.tif", 20_000, 20_000, tiled=True, blockxsize=20_000, blockysize=20_000)
    enlarged(
        folder / "progressive.jpg", [(b"\xff\xc2", 5, struct.pack(">HH", 40_000, 40_000))], progressive=True
    )
    untiled_jpeg_2000(folder / "untiled.jp2", 60_000, 60_000)
    untiled_jpeg_2000(folder / "wide.jp2", 100_001, 64)
    command = [sys.executable, "-c", PROBE, folder]
    yield json.loads(subprocess.check_output(command, cwd=Path(__file__).parents[3]))
    for path in folder.iterdir():
        path.unlink()  # a copy of the folder would fill the holes


@pytest.mark.parametrize(
    ("name", "outcome"),
    [
        ("real.tif", "43948 x 47513"),
        ("wide.tif", "100001 x 1000 px: the limit is 100 000 px a side"),
        ("tall.tif", "1000 x 100001 px: the limit is 100 000 px a side"),
        ("wide.jp2", "the limit is 100 000 px a side"),
        ("bands.tif", "has 17 bands"),
        ("heavy.tif", "limit of 64 GB"),
        ("strip.tif", IN_PIECES),
        ("deep-strip.tif", IN_PIECES),
        ("tile.tif", IN_PIECES),
        ("progressive.jpg", IN_PIECES),
        ("untiled.jp2", IN_PIECES),
    ],
)
def test_the_header_decides(outcomes, name, outcome):
    said, bytes_read = outcomes[name]
    assert outcome in said
    assert bytes_read < 100_000  # less than one row of the wide file, or one tile
