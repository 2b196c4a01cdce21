import ezdxf
import pytest
import shapely
from pyproj import Transformer
from shapely.geometry import LineString, Point, box

from processing.errors import InputError
from processing.seams.files import read_seamlines, read_zones
from processing.seams.placing import Target
from processing.seams.seamlines import stretches_on
from tests.processing.vectors.writing import FORMATS, write_gis

EAST, NORTH = 500_000, 300_000
SHEET = (EAST, NORTH, EAST + 200, NORTH + 200)
TARGET = Target("EPSG:2180", [SHEET])
BENT = [(10, 0), (40, 40), (40, 100)]  # 50 m and 60 m


def ground(points):
    return [(EAST + east, NORTH + north) for east, north in points]


def image(west, south, east, north):
    return box(EAST + west, NORTH + south, EAST + east, NORTH + north)


def drawing(path, *lines, layer="0", **options):
    document = ezdxf.new()
    for line in lines:
        document.modelspace().add_lwpolyline(line, dxfattribs={"layer": layer})
    document.saveas(path, **options)
    return path


def lengths(path, target=TARGET):
    return sorted(round(line.length, 2) for line in read_seamlines(path, target)[0])


@pytest.mark.parametrize("ending", FORMATS)
def test_four_images_give_four_seamlines_and_neither_the_outer_edge_nor_the_corner(tmp_path, ending):
    images = [image(0, 0, 60, 70), image(60, 0, 200, 70), image(0, 70, 60, 200), image(60, 70, 200, 200)]
    path = write_gis(tmp_path / f"a.{ending}", [each.wkt for each in images], kind="Polygon")
    assert lengths(path) == [60, 70, 130, 140]


@pytest.mark.parametrize("miss", [-0.3, 0.01, 0.3])
def test_polygons_that_miss_each_other_slightly_still_meet(tmp_path, miss):
    path = write_gis(tmp_path / "a.gpkg", [image(0, 0, 60, 100).wkt, image(60 + miss, 0, 200, 100).wkt])
    assert lengths(path) == [pytest.approx(100, abs=1)]


def test_a_patch_is_enclosed_by_one_seamline_and_a_stray_polygon_is_told(tmp_path):
    patch = image(20, 20, 40, 30)
    for around in (image(0, 0, 99, 99), image(0, 0, 99, 99) - patch):
        path = write_gis(tmp_path / "a.geojson", [around.wkt, patch.wkt, image(150, 0, 199, 99).wkt])
        [line], [note] = read_seamlines(path, TARGET)
        assert line.length == 60
        assert "border no other give no seamline (1): 3" in str(note)


def test_whole_image_footprints_are_refused(tmp_path):
    path = write_gis(tmp_path / "a.gpkg", [image(0, 0, 120, 100).wkt, image(60, 0, 200, 100).wkt])
    with pytest.raises(InputError, match="polygons 1 and 2 overlap"):
        read_seamlines(path, TARGET)


def test_lines_are_reprojected_and_a_stretch_drawn_twice_counts_once(tmp_path):
    to_degrees = Transformer.from_crs(2180, 4326, always_xy=True).transform
    twice = [BENT, [(40.1, 100), (40.1, 50), (90.1, 50)], [(0, 80), (80, 80)]]
    wkts = [LineString([to_degrees(*point) for point in ground(line)]).wkt for line in twice]
    path = write_gis(tmp_path / "a.geojson", wkts, crs="EPSG:4326")
    found = [line.length for line in read_seamlines(path, TARGET)[0]]
    assert found == [pytest.approx(110), pytest.approx(50, abs=0.5), pytest.approx(80)]


@pytest.mark.parametrize("encoding", ["asc", "bin"])
def test_an_exploded_polyline_is_one_seamline(tmp_path, encoding):
    pieces = [ground(BENT[:2]), ground(BENT[1:]), ground(BENT[:0:-1])]
    assert lengths(drawing(tmp_path / "a.dxf", *pieces, fmt=encoding)) == [110]


def test_a_drawing_survives_a_text_editor(tmp_path):
    path = drawing(tmp_path / "a.dxf", ground(BENT))
    path.write_bytes(path.read_text().replace("\n", "  \r\n").encode("utf-8-sig"))
    assert lengths(path) == [110]


def test_a_drawings_closed_lines_are_polygons(tmp_path):
    rings = [each.exterior.coords for each in (image(0, 0, 60, 70), image(60, 0, 200, 70))]
    path = drawing(tmp_path / "a.dxf", *rings)
    assert lengths(path) == [70]
    assert [zone.area for zone in read_zones(path, TARGET)[0]] == [4200, 9800]


def test_the_sheets_settle_a_drawings_axes_or_the_user_is_asked(tmp_path):
    path = drawing(tmp_path / "a.dxf", [point[::-1] for point in ground(BENT)])
    [line], notes = read_seamlines(path, TARGET)
    assert list(line.coords) == ground(BENT)
    assert "X as north" in str(notes[-1])
    mirrored = (NORTH, EAST, NORTH + 200, EAST + 200)
    for sheets in ([], [SHEET, mirrored]):
        with pytest.raises(InputError, match="Choose the axis order"):
            read_seamlines(path, Target("EPSG:2180", sheets))
    assert read_seamlines(path, Target("EPSG:2180", axes="northing_first"))[0] == [line]


def test_a_drawing_in_another_system_needs_it_stated(tmp_path):
    to_2000 = Transformer.from_crs(2180, 2177, always_xy=True).transform
    path = drawing(tmp_path / "a.dxf", [to_2000(*point)[::-1] for point in ground(BENT)])
    with pytest.raises(InputError, match="far outside"):
        read_seamlines(path, TARGET)
    [line], _notes = read_seamlines(path, Target("EPSG:2180", file_crs="2177"))
    assert shapely.hausdorff_distance(line, LineString(ground(BENT))) < 0.001


def test_a_drawing_with_several_layers_asks_which(tmp_path):
    document = ezdxf.new("R2000")
    document.modelspace().add_arc((EAST + 100, NORTH + 100), 50, 0, 180, dxfattribs={"layer": "Łączenia"})
    document.modelspace().add_line(*ground([(0, 0), (200, 0)]), dxfattribs={"layer": "Ramka"})
    document.saveas(path := tmp_path / "a.dxf")
    with pytest.raises(InputError, match="several layers: Ramka, Łączenia"):
        read_seamlines(path, TARGET)
    assert lengths(path, Target("EPSG:2180", [SHEET], layers="łącz*")) == [pytest.approx(157.08, abs=0.05)]
    with pytest.raises(InputError, match="no lines on a layer “szwy”"):
        read_seamlines(path, Target("EPSG:2180", [SHEET], layers="ramka, szwy"))


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda content: content[:-2000], "cut short"),
        (lambda content: content.replace(b"500040.0", b"nan"), "impossible coordinates"),
        (lambda content: b"AC1032\0\0" + content, "DWG"),
        (lambda content: b"", "not a GeoPackage"),
    ],
)
def test_a_bad_drawing_is_refused_with_its_cause(tmp_path, spoil, cause):
    path = drawing(tmp_path / "a.dxf", ground(BENT))
    path.write_bytes(spoil(path.read_bytes()))
    with pytest.raises(InputError, match=cause):
        read_seamlines(path, TARGET)


def test_points_are_no_seamlines(tmp_path):
    with pytest.raises(InputError, match="neither lines nor polygons"):
        read_seamlines(write_gis(tmp_path / "a.gpkg", [Point(EAST, NORTH).wkt]), TARGET)


def test_a_sheet_takes_neither_what_runs_along_its_border_nor_a_sliver():
    along, corner, across = [(0, -9), (0, 50), (70, 50)], [(-1, 3), (3, -1)], [(50, -50), (50, 500)]
    found = stretches_on(box(0, 0, 100, 100), 0.25, [LineString(each) for each in (along, corner, across)])
    assert [(index, stretch.length) for index, stretch in found] == [(0, 70), (2, 100)]
