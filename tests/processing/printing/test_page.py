"""True scale, the frame and the grid."""

import numpy as np
import pytest
import shapely
from pyproj import Transformer

from portal.cli.main import main
from processing.grids.index import Cell
from processing.grids.names import read_name
from processing.grids.standard import StandardGrid
from processing.printing.frames import Frame, national_frame
from processing.printing.paper import BORDER, Paper
from tests.imagery import write_sheet

NAME = "N-34-144-D-d-4"  # its south-east corner is at 52° N, 24° E, so it is tilted by 4°


def with_target(path, west, north, pixel, target, crs="EPSG:2180", side=200):
    pixels = np.full((3, side, side), 120, np.uint8)
    column, row = round((target[0] - west) / pixel), round((north - target[1]) / pixel)
    pixels[:, row - 4 : row + 4, column - 4 : column + 4] = np.array([250, 10, 10])[:, None, None]
    return write_sheet(path, pixels, west, north, pixel, crs)


@pytest.mark.long
def test_a_sheet_of_pl_1992_is_true_to_scale(tmp_path, printed, capsys):
    target = (839_240, 471_660)  # the picture also reaches over the western frame
    sheet = printed(
        with_target(tmp_path / "a.tif", 838_400, 472_000, 5, target),
        "--sheet",
        NAME,
        "--dpi",
        100,
        "--grid-north",
    )

    assert sheet.size == (580, 600)
    across, down = sheet.grid(0), sheet.grid(1)
    assert min(len(across), len(down)) >= 4
    assert np.concatenate([np.diff(across), np.diff(down)]) == pytest.approx(100, abs=0.01)
    x = across[abs(across - sheet.places_of("840")[0, 0]).argmin()] - 76
    y = down[abs(down - sheet.places_of("472")[0, 1]).argmin()] + 34
    assert sheet.red_spot_near(x, y) == pytest.approx((x, y), abs=0.1)

    def on_paper(longitude, latitude):
        east, north = Transformer.from_crs(4326, 2180, always_xy=True).transform(longitude, latitude)
        return np.array([x + (east - target[0]) / 10, y - (north - target[1]) / 10])

    [inner] = map(shapely.LinearRing, sheet.strokes(0.2))
    for corner in ((23.9375, 52), (24, 52), (24, 52 + 2.5 / 60), (23.9375, 52 + 2.5 / 60)):
        assert inner.distance(shapely.Point(on_paper(*corner))) < 0.02
    edge = shapely.get_coordinates(inner & shapely.LineString([(0, y), (290, y)]))[0, 0]
    assert sheet.pixels(edge - 1.5, y, edge - 0.5, y + 1, 10).min() == 255
    assert sheet.pixels(edge + 0.5, y, edge + 1.5, y + 1, 10).max() < 130
    for minutes, level in ((56.9, 255), (57.1, 0), (57.9, 0), (58.1, 255), (59.5, 0)):  # odd ones are black
        left, top = on_paper(23 + minutes / 60, 52 - 73 / 111_270)
        assert sheet.pixels(left - 0.1, top - 0.1, left + 0.1, top + 0.1, 40).mean() == level

    for said in ("23°56′15″", "24°00′00″", "52°00′00″", "52°02′30″"):
        assert len(sheet.places_of(said)) == 2
    sides = {
        "N-34-144-D-d-2": (0, -1),
        "N-35-133-C-c-3": (1, 0),
        "M-34-12-B-b-2": (0, 1),
        "N-34-144-D-d-3": (-1, 0),
    }
    for neighbour, side in sides.items():
        assert tuple(np.rint((sheet.places_of(neighbour)[0] - inner.centroid.coords[0]) / 235)) == side
    for said in (
        "1:10 000",
        "PL-1992 (EPSG:2180)",
        "GRS 1980",
        "Contractor unknown",
        "Overlays: none",
        "DRAFT",
    ):
        assert said in sheet.text
    assert "The rest is white" in capsys.readouterr().err


def test_an_upright_frame_has_a_tilted_grid_that_is_as_true(tmp_path, printed):
    picture = with_target(tmp_path / "a.tif", 839_500, 472_500, 5, (840_000, 472_000))
    sheet = printed(picture, "--sheet", NAME, "--dpi", 100)
    assert sheet.size == (580, 600)
    assert np.ptp(sheet.strokes(0.2)[0], axis=0) == pytest.approx((429.7, 464.0), abs=0.5)
    lines = [shapely.LineString(points) for points in sheet.strokes(0.13)]
    east, north = (
        min(lines, key=shapely.Point(sheet.places_of(said)[0]).distance) for said in ("840", "472")
    )
    assert min(east.distance(line) for line in lines if east.disjoint(line)) == pytest.approx(100, abs=0.01)
    crossing = (east & north).coords[0]
    assert sheet.red_spot_near(*crossing) == pytest.approx(crossing, abs=0.1)


def test_the_uniform_format_holds_at_the_ends_of_poland():
    grid, to_grid = (
        StandardGrid("pl-1992", 10_000, "EPSG:2180"),
        Transformer.from_crs(4326, 2180, always_xy=True),
    )
    for place in (
        (14.12, 52.84),
        (14.2, 53.92),
        (24.145, 50.87),
        (22.86, 49.01),
        (18.3, 54.83),
        (23.5, 54.2),
    ):
        cell = grid.within(shapely.Point(to_grid.transform(*place)).buffer(20))[0]
        paper = Paper.fit(national_frame(cell.name, "EPSG:2180"), 10_000)
        assert (paper.width, paper.height) == (580, 600)
        assert shapely.box(15, 23, 565, 545).contains(paper.shape(cell.outline).buffer(BORDER))


def test_a_sheet_in_feet_is_true_to_scale(tmp_path, printed):
    target = (636_300, 851_620)
    sheet = printed(
        with_target(tmp_path / "a.tif", 636_010, 851_990, 5, target, "EPSG:2992"), "--scale", 2400
    )
    across, down = sheet.grid(0), sheet.grid(1)
    assert np.diff(across) == pytest.approx(63.5, abs=0.01)  # 500 ft
    x = across[abs(across - sheet.places_of("636 500")[0, 0]).argmin()] - 25.4
    y = down[abs(down - sheet.places_of("851 500")[0, 1]).argmin()] - 15.24
    assert sheet.red_spot_near(x, y) == pytest.approx((x, y), abs=0.1)
    assert sheet.images[0]["srcsize"] == pytest.approx((1500, 1500), abs=1)  # 5 inches at 300 dpi
    assert "Grid lines every 500 ft" in sheet.text
    assert "″W" in sheet.text


def test_other_sheets_get_a_page_that_fits():
    frame = national_frame("7.173.21", "EPSG:2178")
    paper = Paper.fit(frame, 10_000)
    assert frame.neighbours() == ["7.174.21", "7.173.22", "7.172.21", "7.173.20"]
    assert np.ptp(paper.place(frame.corners), axis=0) == pytest.approx((800, 500))
    assert (paper.width, paper.height) == (852, 614)
    assert frame.corners == pytest.approx(np.array(read_name("7.173.21").corners))


def test_a_cell_of_any_shape_has_four_corners():
    bent = Cell("L", shapely.box(0, 0, 200, 100) | shapely.box(0, 0, 100, 300))
    assert Frame(bent.name, "EPSG:2180", bent.outline).corners.tolist() == [
        [0, 300],
        [200, 300],
        [200, 0],
        [0, 0],
    ]
    sides = shapely.Polygon([(100, 0), (200, 0), (200, 100), (0, 100), (0, 0)])  # it starts within a side
    assert Frame("a", "EPSG:2180", sides).corners.tolist() == [[0, 100], [200, 100], [200, 0], [0, 0]]


@pytest.mark.parametrize(
    ("place", "flags", "cause"),
    [
        ({"crs": "EPSG:4326", "west": 19, "north": 52, "pixel": 1e-5}, [], "no true scale"),
        ({"crs": "EPSG:3857", "west": 2_100_000, "north": 6_800_000}, [], "no true scale"),
        ({}, ["--scale", "10"], "a side may be 1600 mm"),
        ({}, ["--scale", "100000"], "under 5 mm"),
        ({}, ["--sheet", NAME], "No picture lies on sheet"),
        ({}, ["--sheet", "Warsaw"], "names no sheet"),
        ({}, ["--project", "P", "--sheet", "a"], "does not go with --project"),
    ],
)
def test_what_cannot_be_printed_is_refused(tmp_path, capsys, place, flags, cause):
    path = write_sheet(tmp_path / "a.tif", **place)
    assert main(["print", str(path), *flags, "--output", str(tmp_path / "a.pdf")]) == 2
    assert cause in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == [path]
