"""A link's services and GetFeatureInfo on a running portal, read by OWSLib."""

import json
from types import SimpleNamespace

import pytest
import requests
from owslib.wms import WebMapService
from owslib.wmts import WebMapTileService
from pyproj import Transformer

from tests.imagery import NORTH, WEST, texture, write_sheet
from tests.publishing import publish_accepted

EASTERN = "łąka <b>&"
BOX = (WEST, NORTH - 96, WEST + 128, NORTH)


@pytest.fixture(scope="module")
def link(portal, tmp_path_factory):
    folder = tmp_path_factory.mktemp("information")
    write_sheet(folder / "west.tif", texture(seed=1))
    write_sheet(folder / f"{EASTERN}.tif", texture(seed=2), west=WEST + 64)
    project = publish_accepted(portal, folder, "Information", "2022-05-03")
    made = portal.api("POST", f"projects/{project}/links/", json={"name": "GIS"})
    return SimpleNamespace(**made["addresses"])


def names(content):
    return [feature["properties"]["name"] for feature in json.loads(content)["features"]]


def ask(wms, pixel, kind="application/json", crs="EPSG:2180", box=BOX):
    options = {"srs": crs, "bbox": box, "size": (512, 384), "format": "image/png"}
    return wms.getfeatureinfo(["accepted"], xy=pixel, info_format=kind, **options).read().decode()


@pytest.mark.parametrize("version", ["1.1.1", "1.3.0"])
def test_wms_names_the_sheet_at_a_pixel(link, version):
    wms = WebMapService(link.wms, version)
    assert {name: layer.queryable for name, layer in wms.contents.items()} == {"accepted": 1, "year-2022": 1}
    assert wms.getOperationByName("GetMap").methods[0]["url"].startswith(link.wms)
    pixels = [(255, 255), (256, 255), (256, 256)]
    assert [names(ask(wms, pixel)) for pixel in pixels] == [["west"], [EASTERN], []]
    for crs in ("EPSG:4326", "EPSG:3857"):
        box = Transformer.from_crs("EPSG:2180", crs, always_xy=True).transform_bounds(*BOX)
        found = [names(ask(wms, pixel, crs=crs, box=box)) for pixel in [(250, 250), (262, 250), (262, 262)]]
        assert found == [["west"], [EASTERN], []]
    assert ask(wms, (300, 9), "text/plain") == f"Sheet: {EASTERN}\nFlown: 2022-05-03\nPixel size: 0.25 m\n"
    assert "<td>łąka &lt;b&gt;&amp;</td>" in ask(wms, (300, 9), "text/html")


@pytest.mark.parametrize("grid", ["native", "webmercator", "wgs84"])
def test_wmts_keeps_the_token_and_names_the_sheet(link, grid):
    wmts = WebMapTileService(link.wmts)
    assert set(wmts.contents) == {"accepted", "year-2022"}
    templates = {url["format"]: url["template"] for url in wmts["accepted"].resourceURLs}
    matrices = wmts.tilematrixsets[grid]
    level, matrix = list(matrices.tilematrix.items())[15]
    to_grid = Transformer.from_crs(
        "EPSG:2180", {"native": 2180, "webmercator": 3857, "wgs84": 4326}[grid], always_xy=True
    )
    left, top = matrix.topleftcorner[:: 1 if grid == "webmercator" else -1]
    pixel = matrix.scaledenominator * 0.00028 / (111_319.490793 if grid == "wgs84" else 1)
    for name, easting in (("west", WEST + 58), (EASTERN, WEST + 70)):
        x, y = to_grid.transform(easting, NORTH - 9)
        (column, i), (row, j) = divmod(int((x - left) / pixel), 256), divmod(int((top - y) / pixel), 256)
        at = {"TileMatrixSet": grid, "TileMatrix": level, "TileCol": column, "TileRow": row, "I": i, "J": j}
        assert names(requests.get(templates["application/json"].format(**at), timeout=60).content) == [name]
    assert requests.get(templates["image/png"].format(**at), timeout=60).content.startswith(b"\x89PNG")


@pytest.mark.parametrize("name", ["I", "QUERY_LAYERS"])
def test_a_malformed_question_is_refused_by_name(link, name):
    answer = requests.get(link.wms, {"SERVICE": "WMS", "REQUEST": "GetFeatureInfo", name: "x"}, timeout=60)
    assert (answer.status_code, f">{name} " in answer.text) == (400, True)
