"""The map services of a running portal, read by OWSLib and GDAL."""

import io
import json
import math
from xml.etree import ElementTree

import numpy as np
import pytest
import rasterio
from owslib.wms import WebMapService
from owslib.wmts import WebMapTileService
from PIL import Image
from pyproj import Transformer
from rasterio.warp import transform_bounds

from tests.imagery import NORTH, WEST, texture, write_sheet

BOX = (WEST, NORTH - 64, WEST + 64, NORTH)
MARK = (WEST + 20.5, NORTH - 40.5)  # the centre of a magenta square
CUSTOM_CRS = "+proj=tmerc +lon_0=20.3 +x_0=500000 +y_0=-5300000 +ellps=GRS80"


def marked():
    pixels = texture()
    pixels[:, 158:166, 78:86] = np.array([255, 0, 255])[:, None, None]
    return pixels


def publish(portal, path, project):
    result = portal.run("import", path, "--project", project, "--public", "--json")
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


@pytest.fixture(scope="module")
def service(portal, tmp_path_factory):
    return publish(portal, write_sheet(tmp_path_factory.mktemp("maps") / "a.tif", marked()), "Maps")


def decode(content):
    return np.array(Image.open(io.BytesIO(content)).convert("RGB")).transpose(2, 0, 1)


def mark_in(pixels, bounds, crs):
    """Where the magenta square's centre is shown, in EPSG:2180."""
    rows, columns = np.nonzero((pixels[0] > 220) & (pixels[1] < 60) & (pixels[2] > 220))
    transform = rasterio.transform.from_bounds(*bounds, pixels.shape[2], pixels.shape[1])
    shown = transform @ (columns.mean() + 0.5, rows.mean() + 0.5)
    return Transformer.from_crs(crs, "EPSG:2180", always_xy=True).transform(*shown)


def get_map(
    portal, service, bounds, crs="EPSG:2180", version="1.1.1", size=256, format="image/png", **options
):
    wms = WebMapService(portal.url + service["wms"], version)
    image = wms.getmap([service["layer"]], srs=crs, bbox=bounds, size=(size, size), format=format, **options)
    return decode(image.read())


@pytest.mark.parametrize("version", ["1.1.1", "1.3.0"])
@pytest.mark.parametrize("transparent", [True, False])
def test_png_on_the_sheets_grid_is_exact_every_time(portal, service, version, transparent):
    for _time in range(2):
        assert np.array_equal(
            get_map(portal, service, BOX, version=version, transparent=transparent), marked()
        )
        assert not np.array_equal(
            get_map(portal, service, BOX, version=version, format="image/jpeg"), marked()
        )


@pytest.mark.parametrize("version", ["1.1.1", "1.3.0"])
@pytest.mark.parametrize("crs", ["EPSG:2180", "EPSG:3857", "EPSG:4326"])
def test_wms_puts_a_mark_where_it_is(portal, service, version, crs):
    bounds = transform_bounds("EPSG:2180", crs, *BOX)
    pixels = get_map(portal, service, bounds, crs, version, size=1024)
    assert mark_in(pixels, bounds, crs) == pytest.approx(MARK, abs=0.05)


def test_a_view_of_the_whole_world_is_served(portal, service):
    assert get_map(portal, service, (-180, -90, 180, 90), "EPSG:4326").shape == (3, 256, 256)


@pytest.mark.parametrize(
    "fault",
    [
        "width=x",
        "width=0",
        "height=-4",
        "height=5001",
        "bbox=1,2,3",
        "bbox=0,0,nan,1",
        "bbox=0,0,inf,1",
        "bbox=5,5,1,1",
        "bgcolor=red;",
        "version=new",
        "srs=EPSG:1",
        "format=image/x",
        "layers=none",
    ],
)
def test_a_malformed_request_names_its_fault(portal, service, fault):
    name, value = fault.split("=")
    query = {"service": "WMS", "request": "GetMap", "version": "1.1.1", "styles": "", "format": "image/png"}
    query |= {"layers": service["layer"], "srs": "EPSG:2180", "bbox": "0,0,1,1", "width": 9, "height": 9}
    response = portal.request("GET", service["wms"], params={**query, name: value})
    assert name.removesuffix("s") in "".join(ElementTree.fromstring(response.content).itertext()).lower()


def test_owslib_reads_the_wmts(portal, service):
    wmts = WebMapTileService(portal.url + service["wmts"])
    assert set(wmts.tilematrixsets) == {"native", "webmercator", "wgs84"}
    for _time in range(2):
        tile = wmts.gettile(
            layer=service["layer"], tilematrixset="native", tilematrix="15", row=16384, column=16384
        )
        assert np.array_equal(decode(tile.read()), marked())


@pytest.mark.parametrize(("grid", "level"), [("native", 15), ("webmercator", 21), ("wgs84", 20)])
def test_gdal_reads_the_wmts(portal, service, grid, level):
    name = (
        f"WMTS:{portal.url}{service['wmts']},layer={service['layer']},tilematrixset={grid},zoom_level={level}"
    )
    with rasterio.Env(GDAL_ENABLE_WMS_CACHE="NO"), rasterio.open(name) as dataset:
        assert mark_in(dataset.read(), dataset.bounds, dataset.crs) == pytest.approx(MARK, abs=0.05)


def test_gdal_reads_the_wms_with_a_password(portal, service):
    name = f"""<GDAL_WMS>
      <Service name="WMS"><Version>1.1.1</Version><ServerUrl>{portal.url}{service["wms"]}</ServerUrl>
        <SRS>EPSG:2180</SRS><ImageFormat>image/png</ImageFormat><Layers>{{}}</Layers></Service>
      <DataWindow><UpperLeftX>{BOX[0]}</UpperLeftX><UpperLeftY>{BOX[3]}</UpperLeftY><LowerRightX>{BOX[2]}</LowerRightX>
        <LowerRightY>{BOX[1]}</LowerRightY><SizeX>256</SizeX><SizeY>256</SizeY></DataWindow>
      <UserPwd>admin:{portal.passwords["admin"]}</UserPwd></GDAL_WMS>"""
    [sheet] = portal.api("GET", f"deliveries/{service['delivery']}/sheets/")["features"]
    with rasterio.open(name.format(sheet["properties"]["layer"])) as dataset:
        assert np.array_equal(dataset.read(), marked())


def test_xyz_follows_the_usual_tile_numbers(portal, service):
    half = math.pi * 6378137
    side = 2 * half / 2**18
    easting, northing = Transformer.from_crs(2180, 3857, always_xy=True).transform(*MARK)
    x, y = int((easting + half) // side), int((half - northing) // side)
    tile = portal.request("GET", service["xyz"].format(layer=service["layer"], z=18, x=x, y=y), user=None)
    bounds = (x * side - half, half - (y + 1) * side, (x + 1) * side - half, half - y * side)
    assert mark_in(decode(tile.content), bounds, "EPSG:3857") == pytest.approx(MARK, abs=0.25)


@pytest.mark.long
@pytest.mark.parametrize(("transparent", "mode"), [(True, "RGBA"), (False, "RGB")])
def test_png_has_opacity_only_where_it_is_asked_for(portal, service, transparent, mode):
    wms = WebMapService(portal.url + service["wms"], "1.1.1")
    asked = {"srs": "EPSG:2180", "size": (64, 64), "format": "image/png", "transparent": transparent}
    inside, beside = (
        Image.open(io.BytesIO(wms.getmap([service["layer"]], bbox=box, bgcolor="#102030", **asked).read()))
        for box in (BOX, (WEST - 32, *BOX[1:]))
    )
    assert (inside.mode, beside.mode) == (mode, mode)
    assert beside.getpixel((0, 0))[-1] == (0 if transparent else 0x30)


@pytest.mark.parametrize("ending", ["jpg", "jpeg"])
def test_jpeg_tiles_lie_on_white_and_leave_png_exact(portal, service, ending):
    def tile(address, ending):
        path = service["wms"].removesuffix("wms") + f"tiles/{service['layer']}/native/{address}.{ending}"
        return portal.request("GET", path, user=None)

    lossy = tile("15/16384/16384", ending)
    assert lossy.headers["Content-Type"] == "image/jpeg"
    assert 0 < np.abs(decode(lossy.content).mean(axis=0) - marked().mean(axis=0)).mean() < 8
    assert np.array_equal(decode(tile("15/16384/16384", "png").content), marked())
    assert decode(tile("14/8192/8192", ending).content)[:, 144:, 144:].min() == 255


def test_a_new_sheet_appears_with_no_restart(portal, tmp_path):
    service = publish(portal, write_sheet(tmp_path / "a.tif"), "Growing")
    box = (WEST + 64, NORTH - 64, WEST + 128, NORTH)
    tile = f"{service['wms'].removesuffix('wms')}tiles/{service['layer']}/native/15/16385/16384.png"
    assert (get_map(portal, service, box) == 255).all()
    assert decode(portal.request("GET", tile).content).std() == 0
    publish(portal, write_sheet(tmp_path / "b.tif", texture(seed=1), west=WEST + 64), "Growing")
    assert np.array_equal(get_map(portal, service, box), texture(seed=1))
    assert np.array_equal(decode(portal.request("GET", tile).content), texture(seed=1))


@pytest.mark.long
def test_wmts_in_feet_follows_the_standard_and_gdal_still_opens_it(portal, tmp_path):
    sheet = write_sheet(tmp_path / "a.tif", west=636_000, north=853_000, pixel=1, crs="EPSG:2994")
    url = portal.url + publish(portal, sheet, "Feet")["wmts"]
    matrix = WebMapTileService(url).tilematrixsets["native"].tilematrix["15"]
    assert matrix.scaledenominator * 0.00028 == pytest.approx(0.3048)
    with rasterio.Env(GDAL_ENABLE_WMS_CACHE="NO"), rasterio.open(f"WMTS:{url}") as dataset:
        assert dataset.bounds == pytest.approx(
            transform_bounds(2994, 3857, 636e3, 852_744, 636_256, 853e3), abs=2
        )


@pytest.mark.long
def test_a_crs_without_a_code_is_served_under_a_private_one(portal, tmp_path):
    service = publish(portal, write_sheet(tmp_path / "a.tif", crs=CUSTOM_CRS), "Custom")
    code = portal.api("GET", f"projects/{service['project']}/")["map"]["srs"]
    for _thread in range(8):
        assert np.array_equal(get_map(portal, service, BOX, code), texture())
