"""Contours and the inset, on surfaces whose form is known."""

import math

import numpy as np
import pytest
import shapely

from processing.documents.words import Words
from processing.errors import InputError
from processing.printing.contours import draw_contours, trace
from processing.printing.drawing import Drawing
from processing.printing.frames import Frame
from processing.printing.paper import Paper
from processing.printing.surface import Surface
from processing.terrain.discovery import find_files, read_files
from processing.terrain.grid import Reading, Site
from processing.terrain.model import TerrainModel
from tests.imagery import NORTH, WEST, texture, write_sheet
from tests.terrain import nodes, write_tiff

PEAK = WEST + 400, NORTH - 550
VOID = shapely.box(WEST + 600, NORTH - 400, WEST + 700, NORTH - 300)
FRAME = Frame("a", "EPSG:2180", shapely.box(WEST, NORTH - 1000, WEST + 1000, NORTH))
PAPER = Paper.fit(FRAME, 10_000)


def write_cone(path, fall=0.05):
    """301 m high."""
    eastings, northings = nodes(WEST - 50, NORTH + 50, 5, 220, 220)
    heights = 301 - fall * np.hypot(eastings - PEAK[0], northings - PEAK[1])
    heights[shapely.contains_xy(VOID, eastings, northings)] = np.nan
    return write_tiff(path, heights, WEST - 50, NORTH + 50, 5, "EPSG:2180+9651")


def cone(folder, fall=0.05):
    files = find_files([write_cone(folder / "cone.tif", fall)])
    grids, _notes = read_files(files, folder, Reading(), Site(FRAME.crs), print)
    return Surface.of(TerrainModel.build(grids, folder, folder / "model", FRAME.crs, print), FRAME, PAPER)


def test_the_contours_of_a_cone_are_circles_that_stop_at_a_void(tmp_path, printed):
    picture = write_sheet(tmp_path / "a.tif", texture(100, 100), pixel=10)
    sheet = printed(picture, "--terrain", write_cone(tmp_path / "cone.tif"), "--dpi", 72)
    corner = sheet.strokes(0.2)[0].min(axis=0)
    levels = {}
    for width in (0.07, 0.18):
        for line in sheet.strokes(width):
            ground = (line - corner) * (10, -10) + (WEST, NORTH)
            radii = np.hypot(*(ground - PEAK).T)
            level = round((301 - 0.05 * radii.mean()) / 2.5) * 2.5
            assert radii == pytest.approx((301 - level) / 0.05, abs=1)  # 0.1 mm
            assert not VOID.intersects(shapely.LineString(ground))
            assert FRAME.area.buffer(0.1).contains(shapely.LineString(ground))
            levels[level] = width
    assert sorted(levels) == list(np.arange(262.5, 301, 2.5))
    assert {level for level, width in levels.items() if width == 0.18} == {270, 280, 290, 300}
    for x, y in (sheet.places_of("290") - corner) * (10, -10) + (WEST, NORTH):
        assert math.dist((x, y), PEAK) == pytest.approx(220, abs=4)
    for said in (
        "Contour interval 2.5 m",
        "PL-EVRF2007-NH",
        "Highest point 301 m",
        "Lowest point 260 m",
        "stretched 4×",
    ):
        assert said in sheet.text


def test_the_tops_of_labels_point_uphill(tmp_path):
    surface, area, drawing = cone(tmp_path), PAPER.shape(FRAME.area), Drawing(PAPER.width, PAPER.height)
    draw_contours(drawing, trace(surface, 1, area), surface, area, "#ffffff", Words())
    assert len(drawing.texts) > 5
    for text in drawing.texts:
        to_peak = PAPER.place(PEAK) - (text.x, text.y)
        top = math.sin(math.radians(text.angle)), -math.cos(math.radians(text.angle))
        assert to_peak @ top / math.hypot(*to_peak) > 0.99
        assert 301 - 0.5 * math.hypot(*to_peak) == pytest.approx(float(text.text), abs=0.05)
    with pytest.raises(InputError, match="Choose a wider one"):
        trace(surface, 0.1, area)


@pytest.mark.parametrize(("degrees", "interval"), [(5.8, 2.5), (6.2, 5), (22, 10), (35, 20)])
def test_the_interval_follows_the_slope(tmp_path, degrees, interval):
    assert cone(tmp_path, math.tan(math.radians(degrees))).interval_m == interval
