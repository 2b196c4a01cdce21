import csv

import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from pyproj import Transformer

from processing.errors import InputError
from processing.grids.names import read_name
from processing.grids.standard import SCALES, StandardGrid
from tests.imagery import shared

SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=8)
TO_1992 = Transformer.from_crs(4258, 2180, always_xy=True).transform

QUARTERS = list("1234")
ROMAN = [
    tens + units
    for tens in ("", "X", "XX", "XXX")
    for units in ["", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"]
]
# For each scale: the scale that it divides, and the labels of the parts.
PARTS = {
    "pl-1992": {
        500_000: (1_000_000, list("ABCD")),
        200_000: (1_000_000, ROMAN[1:37]),
        100_000: (1_000_000, [str(n) for n in range(1, 145)]),
        50_000: (100_000, list("ABCD")),
        25_000: (50_000, list("abcd")),
        10_000: (25_000, QUARTERS),
        5000: (10_000, QUARTERS),
        2500: (5000, QUARTERS),
        2000: (10_000, [f"({n})" for n in range(1, 26)]),
        1250: (2500, QUARTERS),
    },
    "pl-2000": {
        5000: (10_000, QUARTERS),
        2000: (10_000, [f"{n:02}" for n in range(1, 26)]),
        1000: (2000, QUARTERS),
        500: (1000, QUARTERS),
    },
}
JOIN = {"pl-1992": "-", "pl-2000": "."}
EVERY_SCALE = [(system, scale) for system, scales in SCALES.items() for scale in scales]


@st.composite
def parts(draw, system, scale):
    if scale in PARTS[system]:
        parent, labels = PARTS[system][scale]
        return [*draw(parts(system, parent)), draw(st.sampled_from(labels))]
    if system == "pl-1992":
        return [draw(st.sampled_from("MN")), str(draw(st.integers(33, 35)))]
    return [str(draw(st.integers(5, 8))), str(draw(st.integers(101, 232))), f"{draw(st.integers(5, 36)):02}"]


def grid_of(system, scale, name):
    return StandardGrid(system, scale, "EPSG:2180" if system == "pl-1992" else f"EPSG:{2171 + int(name[0])}")


def rows(name):
    return list(csv.DictReader(shared(f"sheets/{name}.csv").read_text().splitlines()))


@pytest.mark.parametrize(
    ("name", "scale", "bounds"),
    [
        ("M-33", 1_000_000, (12, 48, 18, 52)),
        ("N-35-C", 500_000, (24, 52, 27, 54)),
        ("N-34-VIII", 200_000, (19, 56 - 4 / 3, 20, 56 - 2 / 3)),
        ("N-34-14", 100_000, (18.5, 56 - 2 / 3, 19, 56 - 1 / 3)),
        ("N-34-144-D-d-4", 10_000, (23.9375, 52, 24, 52 + 2.5 / 60)),
        ("N-34-144-D-d-4-(25)", 2000, (23.9875, 52, 24, 52 + 0.5 / 60)),
        ("7.173.21.06.3", 1000, (7_500_000, 5_788_000, 7_500_800, 5_788_500)),
        ("7.173.21.1", 5000, (7_500_000, 5_787_500, 7_504_000, 5_790_000)),
        ("7.173.21.01", 2000, (7_500_000, 5_789_000, 7_501_600, 5_790_000)),
    ],
)
def test_worked_values(name, scale, bounds):
    sheet = read_name(name)
    assert (sheet.name, sheet.lattice.scale) == (name, scale)
    assert sheet.lattice.bounds(sheet.position) == pytest.approx(bounds, abs=1e-9)


def test_every_published_pl_1992_sheet():
    grid = StandardGrid("pl-1992", 5000, "EPSG:2180")
    for row in rows("pl1992"):
        west, south, east, north = (float(row[k]) for k in ("west_lon", "south_lat", "east_lon", "north_lat"))
        corners = [TO_1992(*at) for at in ((west, north), (east, north), (east, south), (west, south))]
        found = read_name(row["file_name"]).corners
        assert max(shapely.distance(shapely.points(found), shapely.points(corners))) < 0.1
        assert grid.named(row["file_name"].removesuffix(".tif")).name == row["godlo"]
        assert [cell.name for cell in grid.within(shapely.Polygon(corners))] == [row["godlo"]]


def test_every_published_pl_2000_sheet():
    for row in rows("pl2000"):
        grid = StandardGrid("pl-2000", 1000, f"EPSG:{row['epsg']}")
        box = shapely.box(*(float(row[key]) for key in ("min_e", "min_n", "max_e", "max_n")))
        assert grid.named(row["file_name"].removesuffix(".tif")).outline.hausdorff_distance(box) < 0.01
        assert [cell.name for cell in grid.within(box)] == [row["godlo"]]


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("N-34-64-D-d-4", ["N34-064-Dd-4", "N – 34 - 64 – D – d – 4", "n34064dd4", "N-34-64-D-d-4 Łeba"]),
        ("N-34-64-D-d-4", ["N_34_64_D_d_4_RGB.tif", "N-34-64-D-d-4_2021", "1_2_N-34-64-D-d-4_25cm.jp2"]),
        ("N-34-64-D-d-4-(7)", ["N-34-64-D-d-4(07)", "N-34-64-D-d-4-7", "N 34 64 D d 4 ( 7 )"]),
        ("7.173.09.06.3", ["7.173.9.6.3", "7-173-09-06-3", "7_173_09_06_3_CIR"]),
    ],
)
def test_spellings(name, spellings):
    assert {read_name(spelling).name for spelling in spellings} == {name}


@pytest.mark.parametrize(
    "text",
    [
        *("", "ortho", "N-36-1", "L-34-1", "N-34-0", "N-34-145", "N 34 145", "N-34-XXXVII", "N 34 XXXVII"),
        *("N-34-64-E", "N-34-64-Dx-4", "N-34-64-D-d-5", "N-34-64-D-d-4-(26)", "N-34-64-D-d-4-1-1-1-1"),
        *("4.173.21", "7.173", "7.999.21", "7.173.99", "7.173.21.26", "7.173.21.00", "7.173.21.06.5"),
    ],
)
def test_no_sheet(text):
    with pytest.raises(InputError, match="names no sheet"):
        read_name(text)


def test_two_readings_are_both_named():
    with pytest.raises(InputError, match=r"4-1-2 \(1:2500\), N-34-64-D-d-4-\(12\)"):
        read_name("N-34-64-D-d-4-12")


@SEEDED
@given(st.data())
def test_a_name_gives_its_outline_and_back_and_no_other_scale(data):
    for system, scale in EVERY_SCALE:
        name = JOIN[system].join(data.draw(parts(system, scale)))
        grid = grid_of(system, scale, name)
        assert [cell.name for cell in grid.within(grid.named(name).outline)] == [name]
        assert [other for other in SCALES[system] if grid_of(system, other, name).named(name)] == [scale]


@pytest.mark.parametrize(
    ("system", "scale"), [(system, scale) for system in PARTS for scale in PARTS[system]]
)
@settings(SEEDED, max_examples=3)
@given(st.data())
def test_children_tile_their_parent_in_rows_from_the_top_left(system, scale, data):
    parent_scale, labels = PARTS[system][scale]
    name = JOIN[system].join(data.draw(parts(system, parent_scale)))
    parent = grid_of(system, parent_scale, name).named(name).outline
    children = {cell.name: cell.outline for cell in grid_of(system, scale, name).within(parent)}
    ordered = [children.pop(name + JOIN[system] + label) for label in labels]
    assert children == {}
    assert sum(child.area for child in ordered) == pytest.approx(parent.area, rel=1e-5)
    assert shapely.union_all(ordered).symmetric_difference(parent).area < 0.01 * parent.length
    assert ordered[0].centroid.x < ordered[1].centroid.x
    assert ordered[1].centroid.y > ordered[-1].centroid.y


@settings(SEEDED, max_examples=300)
@given(st.sampled_from(EVERY_SCALE), st.data())
def test_noise_in_spelling(kind, data):
    system, scale = kind
    labels = data.draw(parts(system, scale))
    gaps = st.sampled_from(["-", " ", "_", ".", " – ", "—", "\u2011", "\u00a0"])
    text = labels[0]
    for number, label in enumerate(labels[1:], 1):
        if system == "pl-1992" and number == 2 and label.isdigit():
            label = label.zfill(data.draw(st.sampled_from([1, 3])))
        may_touch = text[-1].isalpha() or label.isalpha()
        text += data.draw(gaps | st.just("") if may_touch else gaps) + label
    text = data.draw(st.sampled_from([str, str.upper, str.lower]))(text)
    text = data.draw(st.sampled_from(["", "73221_900795_"])) + text + data.draw(st.sampled_from(["", "_RGB"]))
    name = JOIN[system].join(labels)
    assert read_name(text).name == name
    assert grid_of(system, scale, name).named(text).name == name
