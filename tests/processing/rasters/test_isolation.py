"""Only a sheet's own pixels are read: no overview of its own, no other path, no address."""

import ctypes
import os
import socket
import struct
from contextlib import suppress
from xml.sax.saxutils import escape

import numpy as np
import pytest
import rasterio
from PIL import Image
from pyproj import CRS

from processing.errors import InputError
from processing.rasters.discovery import find_images
from processing.rendering.mosaic import View, render
from processing.rendering.sources import SheetImage
from processing.sheets.measuring import measure_sheet
from tests.imagery import NORTH, PIXEL, WEST, texture, write_sheet

pytestmark = pytest.mark.filterwarnings("ignore::rasterio.errors.NotGeoreferencedWarning")

IN_OPEN = 0x20
VRT = (
    '<VRTDataset rasterXSize="256" rasterYSize="256"><VRTRasterBand dataType="Byte" band="1"><SimpleSource>'
    "<SourceFilename>BAIT</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>"
)
OVERVIEW = (
    '<PAMDataset><Metadata domain="OVERVIEWS"><MDI key="OVERVIEW_FILE">BAIT</MDI></Metadata></PAMDataset>'
)
ENTITY = '<!DOCTYPE a [<!ENTITY b SYSTEM "BAIT">]><PAMDataset><SRS>&b;</SRS></PAMDataset>'
PROJ = "+proj=tmerc +lon_0=19 +ellps=GRS80"
WKT = CRS(f"{PROJ} +k=0.9991").to_wkt("WKT1_ESRI")
SYSTEMS = {
    "name": "BAIT",
    "init": "+init=BAIT:1",
    "nadgrids": f"{PROJ} +nadgrids=BAIT",
    "pipeline": "+proj=pipeline +step +proj=tinshift +file=BAIT",
    "json": '{"\\u0069nit": "BAIT:1"}',
    "extension": f'{WKT[:-1]},EXTENSION["PROJ4","{PROJ} +nadgrids=BAIT"]]',
    "extension init": f'{WKT[:-1]},EXTENSION["PROJ4","+init=BAIT:1"]]',
    "datum grid": WKT.replace("]],PRIMEM", '],EXTENSION["PROJ4_GRIDS","BAIT"]],PRIMEM'),
}


def draw(path, factor):
    derived = path.parent / "derived"
    derived.mkdir()
    sheet = measure_sheet(*find_images([path]), derived=derived, ordered_crs="EPSG:2180")
    sheet.place("EPSG:4326")
    header = sheet.record.header
    view = View(sheet.record.crs, header.bounds, header.width // factor, header.height // factor)
    return render([SheetImage(path, derived, header, view.crs)], view)[..., :3].transpose(2, 0, 1)


@pytest.fixture(params=["path", "address"])
def bait(request, tmp_path_factory, monkeypatch):
    """Something outside the delivery. The test fails if it is opened."""
    if request.param == "path":
        path = write_sheet(tmp_path_factory.mktemp("outside") / "bait.tif")
        libc = ctypes.CDLL(None)
        with os.fdopen(libc.inotify_init1(os.O_NONBLOCK), "rb", buffering=0) as events:
            libc.inotify_add_watch(events.fileno(), bytes(path), IN_OPEN)
            yield str(path)
            assert events.read(4096) is None
            path.read_bytes()
            assert events.read(4096)
    else:
        monkeypatch.setenv("GDAL_HTTP_TIMEOUT", "2")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        with socket.create_server(("127.0.0.1", 0)) as server:
            yield f"http://127.0.0.1:{server.getsockname()[1]}/bait.tif"
            server.setblocking(False)
            with pytest.raises(BlockingIOError):
                server.accept()


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.tif", VRT),
        ("a.tif.msk", VRT),
        ("a.tif.ovr", VRT),
        ("a.tif.aux.xml", OVERVIEW),
        ("a.tif.aux.xml", ENTITY),
    ],
    ids=["image", "mask", "overview", "overview file", "entity"],
)
def test_a_reference_is_not_followed(tmp_path, bait, name, content):
    path = write_sheet(tmp_path / "a.tif")
    with rasterio.open(path, "r+") as dataset:
        dataset.update_tags(ns="OVERVIEWS", OVERVIEW_FILE=bait)
    (tmp_path / name).write_text(content.replace("BAIT", bait))
    with suppress(InputError):
        draw(path, 2)


def geotiff_with(path, text):
    citation = f"ESRI PE String = {text}|"
    keys = (1, 1, 0, 3, 1024, 0, 1, 32767, 1025, 0, 1, 1, 3073, 34737, len(citation), 0)
    place = {33550: (PIXEL, PIXEL, 0.0), 33922: (0.0, 0.0, 0.0, WEST, NORTH, 0.0)}
    Image.new("L", (32, 32), 99).save(path, tiffinfo={34735: keys, 34737: citation, **place})
    return path


def geojp2_with(path, text):
    box = (
        bytes.fromhex("b14bf8bd083d4b43a5ae8cd7d5a6ce03")
        + geotiff_with(path.with_suffix(".tif"), text).read_bytes()
    )
    Image.new("L", (32, 32), 99).save(path)
    content = path.read_bytes()
    at = content.index(b"jp2c") - 4
    path.write_bytes(content[:at] + struct.pack(">I4s", len(box) + 8, b"uuid") + box + content[at:])
    return path


def with_system(folder, carrier, text):
    if carrier in ("tif", "jp2"):
        return {"tif": geotiff_with, "jp2": geojp2_with}[carrier](folder / f"a.{carrier}", text)
    content = text if carrier == "prj" else f"<PAMDataset><SRS>{escape(text)}</SRS></PAMDataset>"
    (folder / f"a.{carrier}").write_text(content)
    return write_sheet(folder / "a.tif", texture(32, 32), crs=None)


CARRIERS = ["prj", "aux.xml", "tif", "jp2"]


@pytest.mark.parametrize("system", SYSTEMS)
@pytest.mark.parametrize("carrier", CARRIERS)
def test_a_coordinate_system_opens_nothing(tmp_path, bait, carrier, system):
    with suppress(InputError):
        draw(with_system(tmp_path, carrier, SYSTEMS[system].replace("BAIT", bait)), 1)


@pytest.mark.parametrize("carrier", CARRIERS)
def test_plain_esri_text_is_read_from_each_carrier(tmp_path, carrier):
    path = with_system(tmp_path, carrier, CRS(2178).to_wkt("WKT1_ESRI"))
    assert measure_sheet(*find_images([path])).record.crs == "EPSG:2178"


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("inner.tif", {"tiled": True}),
        ("a.tif", {}),
        ("a.jpg", {"driver": "JPEG"}),
        ("a.png", {"driver": "PNG"}),
        ("a.jp2", {"driver": "JP2OpenJPEG", "resolutions": 1}),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_false_overviews_are_never_shown(tmp_path, name, options):
    path = tmp_path / name
    if name == "inner.tif":
        write_sheet(path, np.full((3, 256, 256), 7, np.uint8), **options)
        with rasterio.open(path, "r+") as dataset:
            dataset.build_overviews([2])
            dataset.write(texture())
    else:
        write_sheet(path, **options)
        write_sheet(tmp_path / f"{name}.ovr", np.full((3, 128, 128), 7, np.uint8))
    with rasterio.open(path) as dataset:
        mean = dataset.read().reshape(3, 128, 2, 128, 2).mean(axis=(2, 4))
    with rasterio.open(path, overview_level=0) as dataset:
        assert (dataset.read() == 7).all()
    assert np.abs(draw(path, 2) - mean).max() <= 0.5
