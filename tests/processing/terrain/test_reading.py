"""One surface with one void, saved in every way, must come back the same."""

import random
import zipfile

import numpy as np
import pytest
import rasterio.shutil
from affine import Affine
from pyproj import CRS

from processing.errors import InputError
from processing.rasters.discovery import with_sidecars
from processing.terrain import text
from processing.terrain.datums import stated_datum
from processing.terrain.grid import Reading, Site
from processing.terrain.reading import read_grid
from tests.imagery import write_sheet
from tests.terrain import LEFT, STEP, TOP, ascii_text, hills, nodes, write_text, write_tiff, xyz_lines

HEIGHTS = hills(*nodes(width=40, height=35)).round(3)
HEIGHTS[32:34, 33:36] = np.nan
BOUNDS = (LEFT, TOP - 35 * STEP, LEFT + 40 * STEP, TOP)
ASCII = ascii_text(HEIGHTS)


def filled(value, heights=HEIGHTS):
    return np.nan_to_num(heights, nan=value)


def shuffled(lines):
    return random.Random(1).sample(lines, len(lines))


def xyz(pattern, *above, heights=HEIGHTS):
    return "\n".join([*above, *xyz_lines(heights, pattern)])


TEXTS = {
    "corner": ASCII,
    "centre": ascii_text(HEIGHTS, anchor="center"),
    "decimal commas": ASCII.replace(".", ","),
    "capitals, Windows": "\ufeff" + ASCII.upper().replace("\n", "\r\n"),
    "one line of values": ASCII[:120] + ASCII[120:].replace("\n", " "),
    "dx and dy": ASCII.replace("cellsize 2.0", "dx 2\ndy 2"),
    **{
        f"no-data {word}": ascii_text(HEIGHTS, nodata=word)
        for word in ("-3.4028234663852886e+38", "nan", "0", "-1.#INF", "*", "999")
    },
    "no-data undeclared": ASCII.replace("NODATA_value -9999\n", ""),
    "xyz": xyz("{e} {n} {h}"),
    "xyz, northing first": xyz("  {n:.2f}   {e:.2f}  {h}"),
    "xyz, X is north": xyz("{n};{e};{h}", "X;Y;H").replace(".", ","),
    "xyz, spaces and decimal commas": xyz("{e} {n} {h}").replace(".", ","),
    "xyz, tabs under a title": xyz("{e}\t{n}\t{h}", "Model terenu 2024", "", "x\ty\tz"),
    "xyz, commas and spaces": xyz("{e:.0f}, {n:.0f}, {h}"),
    "xyz, quoted": xyz('"{e}","{n}","{h}"'),
    "xyz, numbered": xyz("{i} {e} {n} {h} 2"),
    "xyz, labelled": xyz("{h},{n},{e}", "height,northing,easting"),
    "xyz, shuffled": "\n".join(shuffled(xyz_lines(HEIGHTS))),
    "xyz, no-data": xyz("{e}|{n}|{h}", heights=filled(-9999)),
    "xyz, blank heights": xyz("{e};{n};{h}", heights=filled(-1)).replace(";-1.0", ";"),
    "xyz, each node twice": "\n".join(xyz_lines(HEIGHTS) * 2),
}
TIFFS = {
    "nan": (HEIGHTS, {}),
    "no-data": (filled(-99.9), {"nodata": -99.9, "tiled": True, "compress": "lzw"}),
    "lowest float": (filled(np.finfo("float32").min), {}),
    "scale and offset": (
        filled(-32768, np.rint((HEIGHTS - 200) * 1000)),
        {"dtype": "int16", "tags": {"scales": 0.001, "offsets": 200}},
    ),
    "feet by band": (HEIGHTS / 0.3048, {"tags": {"units": "ft"}}),
    "feet by system": (HEIGHTS * 3937 / 1200, {"crs": "EPSG:2180+6360"}),
    "south up": (HEIGHTS[::-1], {"transform": Affine(STEP, 0, LEFT, 0, STEP, BOUNDS[1])}),
}


def assert_is_the_surface(checked):
    np.testing.assert_allclose(checked.survey.model.window(BOUNDS, 40, 35), HEIGHTS, atol=1e-4)
    assert checked.survey.outline.bounds == pytest.approx(BOUNDS, abs=1e-6)
    assert [void.area_m2 for void in checked.survey.voids] == pytest.approx([24])
    assert checked.whole.step_m == STEP


@pytest.mark.parametrize("name", TEXTS)
def test_a_text_grid_however_saved(name, check, tmp_path, monkeypatch):
    monkeypatch.setattr(text, "PIECE_SIGNS", 5000)
    assert_is_the_surface(check(write_text(tmp_path / "model.txt", TEXTS[name])))


@pytest.mark.parametrize("name", TIFFS)
def test_a_geotiff_however_saved(name, check, tmp_path):
    heights, options = TIFFS[name]
    assert_is_the_surface(check(write_tiff(tmp_path / "model.tif", heights, **options)))


@pytest.mark.parametrize("driver", ["AAIGrid", "XYZ"])
def test_what_gdal_writes(driver, check, tmp_path):
    source = write_tiff(tmp_path / "source.tif", filled(-9999), nodata=-9999)
    rasterio.shutil.copy(source, tmp_path / "model.dat", driver=driver)
    assert_is_the_surface(check(tmp_path / "model.dat"))


def test_a_zip_of_tiles_in_three_formats_that_abut_and_overlap(check, tmp_path):
    with zipfile.ZipFile(tmp_path / "model.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(write_tiff(tmp_path / "a.tif", HEIGHTS[:, :20]), "nmt/a.tif")
        archive.writestr("nmt/b.asc", ascii_text(HEIGHTS[:33, 20:], left=LEFT + 40).encode("utf-16"))
        archive.writestr("nmt/b.prj", CRS(2180).to_wkt("WKT1_ESRI"))
        archive.writestr("c.xyz", "\n".join(xyz_lines(HEIGHTS[25:, 15:], left=LEFT + 30, top=TOP - 50)))
        archive.writestr("readme.txt", "Flown in 2024.")
        archive.writestr("__MACOSX/._c.xyz", "\0")
    checked = check(tmp_path / "model.zip")
    assert_is_the_surface(checked)
    assert not checked.survey.joints
    assert any("readme.txt is neither" in str(warning) for warning in checked.warnings)


def test_heights_beside_coordinates_in_feet_are_feet_unless_stated(check, tmp_path):
    path = write_tiff(tmp_path / "a.tif", np.full((9, 9), 1000), 6_450_000, 1_830_000, 10, "EPSG:2229")
    assumed = check(path, sheets=(), crs=None)
    assert (assumed.survey.highest_m, assumed.whole.step_m) == (304.801, 3.048)
    assert "in feet" in str(assumed.warnings[0])
    assert check(path, sheets=(), crs=None, reading=Reading(unit="m")).survey.highest_m == 1000


def test_zeros_far_below_the_ground_are_pointed_out(check, tmp_path):
    [warning] = check(write_tiff(tmp_path / "a.tif", filled(0))).warnings
    assert "lone heights of 0. If they mean no-data, declare it. Nodes: 6." in str(warning)
    assert not check(write_tiff(tmp_path / "shore.tif", filled(0, HEIGHTS - 199))).warnings


def test_without_sheets_a_polish_grid_s_axis_order_is_asked_for(check, tmp_path):
    path = write_text(tmp_path / "a.xyz", TEXTS["xyz, northing first"])
    with pytest.raises(InputError, match="cannot tell whether column 1 or column 2"):
        check(path, sheets=())
    assert_is_the_surface(check(path, sheets=(), reading=Reading(order="northing_first")))


def test_coordinates_rounded_in_writing_keep_their_lattice(tmp_path):
    path = write_text(tmp_path / "a.xyz", xyz_lines(np.ones((3, 400)), step=1 / 3))
    grid, _notes = read_grid(
        *with_sidecars([path]), tmp_path, Reading(order="easting_first"), Site("EPSG:2180")
    )
    assert (grid.width, grid.transform.a) == (400, pytest.approx(1 / 3, abs=1e-4))


SCATTER = np.random.default_rng(0).uniform(0, 500, (200, 2)) + np.array([LEFT, TOP - 400])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        ("Dear Sir,\nthe model follows.", "is neither a GeoTIFF"),
        (ASCII[:-400], "its header announces 1400"),
        (ASCII + "1 2", "holds 1402 heights"),
        (ASCII.replace("-9999 -9999", "-9999 1O3.5", 1), "“1O3.5” where a height"),
        (ASCII.replace("cellsize 2.0\n", ""), "no number for cellsize"),
        (ASCII.replace("ncols 40", "ncols 4000000"), "over 200 000 nodes a side"),
        (ascii_text(HEIGHTS * np.nan), "no height that ground can have"),
        (ascii_text(HEIGHTS, left=7_500_000, top=5_790_000), "outside the area of EPSG:2180"),
        (TEXTS["xyz"] + "\n499941.0 oops 3", "line 1395"),
        (TEXTS["xyz"] + "\n499941.0 300059.0 3", "two heights at easting 499941.00"),
        ("\n".join(f"{e:.2f} {n:.2f} 100" for e, n in SCATTER), "not lie on a regular grid"),
    ],
    ids=lambda value: value[:30],
)
def test_a_bad_text_is_refused_with_its_cause(content, cause, check, tmp_path):
    with pytest.raises(InputError, match=cause):
        check(write_text(tmp_path / "bad.asc", content))
    assert not list(tmp_path.rglob("*.f32"))


def test_a_picture_and_a_truncated_geotiff_are_refused(check, tmp_path):
    with pytest.raises(InputError, match="is a picture"):
        check(write_sheet(tmp_path / "sheet.tif"))
    path = write_tiff(tmp_path / "cut.tif", hills(*nodes()))
    path.write_bytes(path.read_bytes()[:9000])
    with pytest.raises(InputError, match="truncated or corrupt"):
        check(path)


@pytest.mark.parametrize(
    ("spelling", "datum"),
    [
        ("EPSG:9650", "PL-KRON86-NH"),
        ("Kronsztadt-86", "PL-KRON86-NH"),
        ("9651", "PL-EVRF2007-NH"),
        ("epsg:6360", "NAVD88"),
        ("EPSG:4979", "ellipsoidal"),
        (" Local  datum", "Local datum"),
    ],
)
def test_a_datum_has_one_name(spelling, datum):
    assert stated_datum(spelling) == datum


def test_a_datum_is_read_from_a_geotiff_and_from_a_prj_file(check, tmp_path):
    write_text(tmp_path / "b.prj", CRS("EPSG:2180+9650").to_wkt("WKT1_ESRI"))
    paths = (
        write_tiff(tmp_path / "a.tif", HEIGHTS, crs="EPSG:2180+9651"),
        write_text(tmp_path / "b.asc", ASCII),
    )
    assert [grid.datum for grid in check(*paths).grids] == ["PL-EVRF2007-NH", "PL-KRON86-NH"]


def test_the_keywords_that_arcgis_writes_are_a_projection(check, tmp_path):
    keywords = "Projection UTM\r\nZone 10\r\nDatum NAD83\r\nUnits METERS\r\nZunits FEET\r\nParameters\r\n"
    write_text(tmp_path / "a.prj", keywords)
    checked = check(write_text(tmp_path / "a.asc", ascii_text(np.full((9, 9), 1000.0))), sheets=(), crs=None)
    assert (checked.grids[0].crs, checked.survey.highest_m) == ("EPSG:26910", pytest.approx(304.8, abs=0.001))


def test_degrees_are_not_taken_for_a_projection_s_coordinates(check, tmp_path):
    grid = write_text(tmp_path / "a.asc", ascii_text(HEIGHTS, left=-123, top=44, step=1 / 10_800))
    with pytest.raises(InputError, match="State its system"):
        check(grid, sheets=(), crs="EPSG:2994")
