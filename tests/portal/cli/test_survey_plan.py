import json
from xml.etree import ElementTree

import pytest
from pyproj import Transformer

from portal.cli.main import main
from processing.points.reading import read_points
from tests.imagery import NORTH, WEST, texture, write_sheet
from tests.processing.vectors.writing import write_gis

# Two sheets of 1:10 000 in PL-2000, zone 7.
AREA = "POLYGON ((7500100 5785100, 7515900 5785100, 7515900 5789900, 7500100 5789900, 7500100 5785100))"


@pytest.fixture
def plan(capsys):
    def run(*arguments):
        status, (out, err) = main(["plan-points", *map(str, arguments), "--json"]), capsys.readouterr()
        return json.loads(out) if status == 0 else (status, err)

    return run


@pytest.fixture
def ordered(tmp_path):
    area = write_gis(tmp_path / "area.gpkg", [AREA], "EPSG:2178", name=["area"])
    return "--crs", "2178", "--area", area, "--grid", "pl-2000"


def places(points):
    return [number for point in points for number in (point["easting"], point["northing"])]


@pytest.mark.parametrize("ending", ["csv", "geojson", "gpkg"])
def test_a_plan_before_any_sheet_reads_back_and_is_then_met(plan, ordered, tmp_path, ending):
    path = tmp_path / f"plan.{ending}"
    path.write_text("an earlier plan")
    made = plan(*ordered, "--images", 120, "--output", path)
    assert (len(made["points"]), {p["sheet"] for p in made["points"]}) == (12, {"7.173.21", "7.173.22"})
    written = map(vars, read_points(path, crs="EPSG:2178").points)
    assert places(written) == pytest.approx(places(made["points"]), abs=0.02)
    again = plan(*ordered, "--images", 120, "--points", path)
    assert (again["existing_points"], again["points"]) == (12, [])


def test_waypoints_for_a_receiver(plan, ordered, tmp_path):
    first = plan(*ordered, "--output", tmp_path / "plan.GPX")["points"][0]
    waypoint = ElementTree.parse(tmp_path / "plan.GPX").find("{http://www.topografix.com/GPX/1/1}wpt")
    found = Transformer.from_crs(4326, 2178).transform(float(waypoint.get("lat")), float(waypoint.get("lon")))
    assert found == pytest.approx((first["northing"], first["easting"]), abs=0.02)


def test_points_keep_to_the_picture_and_names_stay_text(plan, tmp_path):
    pixels = texture()
    pixels[:, :, 128:] = 0
    sheet = write_sheet(tmp_path / "=A1.tif", pixels, nodata=0)
    made = plan(sheet, "--count", 8, "--output", tmp_path / "plan.csv")
    inside = [WEST < p["easting"] < WEST + 32 and NORTH - 64 < p["northing"] < NORTH for p in made["points"]]
    assert inside == [True] * 8
    assert ",'=A1," in (tmp_path / "plan.csv").read_text()


def test_unusable_arguments(plan, ordered):
    for arguments, cause in (
        ((), "Give the sheets"),
        (ordered[2:], "--crs"),
        (("--output", "a.kml"), "gpx"),
        ((*ordered, "--output", ordered[3]), "one of the input files"),
    ):
        status, error = plan(*arguments)
        assert (status, cause in error) == (2, True)


def test_a_lake_is_avoided(plan, ordered, tmp_path):
    lake = write_gis(tmp_path / "lake.gpkg", [AREA.replace("7515900", "7512000")], "EPSG:2178", name=["lake"])
    assert min(point["easting"] for point in plan(*ordered, "--avoid", lake)["points"]) > 7_512_000
