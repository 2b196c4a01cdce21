import pytest

from processing.errors import InputError
from processing.points.reading import read_measured_points, read_points
from processing.points.records import Details
from tests.processing.vectors.writing import FORMATS, write_gis


@pytest.fixture
def read(tmp_path):
    def run(labels, *cells, separator=";", names="abc"):
        rows = [f"{name};500000.5;300000.5;{own}" for name, own in zip(names, cells, strict=False)]
        text = "\n".join([f"id;easting;northing;{labels}", *rows]).replace(";", separator)
        (tmp_path / "p.csv").write_text(text, encoding="utf-8")
        table = read_points(tmp_path / "p.csv")
        return [point.details for point in table.points], " ".join(map(str, table.warnings))

    return run


@pytest.mark.parametrize(
    ("labels", "cells"),
    [
        ("class;terrain;slope;own_error;triangulation", "road marking;town;45;0.02;yes"),
        (
            "Klasa punktu;Teren;Nachylenie [°];Błąd własny [cm];Aerotriangulacja",
            "road marking;town;45,0;2;TAK",
        ),
        (
            "Point type;Land cover;Slope (%);Survey RMSE;used_in_triangulation",
            "road  marking;town;100;20 mm;1",
        ),
        ("pointClass;terrain_class;slope_deg;own_error_m;triangulation", "road marking;town;100 %;2e-2;x"),
    ],
)
def test_labels_and_units(read, labels, cells):
    assert read(labels, cells, "-") == ([Details("road marking", "town", 45, 0.02, True), Details()], "")


@pytest.mark.parametrize(
    ("label", "good", "bad"),
    [
        ("slope", "90", "90.1"),
        ("slope", "0", "-1"),
        ("own_error", "0", "nan"),
        ("class", "a" * 100, "a" * 101),
    ],
)
def test_a_bad_value_is_named(read, label, good, bad):
    with pytest.raises(InputError, match=f"line 3, column 4: “{bad[:5]}.*” is not"):
        read(label, good, bad)


def test_a_column_that_only_shares_the_label_is_ignored_with_a_warning(read):
    details, warnings = read("slope;class", "gentle;kerb", "steep;")
    assert (details, "“slope” was ignored" in warnings) == ([Details("kerb"), Details()], True)


def test_between_spaces_an_error_does_not_slip_into_the_slope(read):
    details, warnings = read("slope;own_error", "7;0.03", "0.03", separator=" ")
    assert (details, "line 3" in warnings) == ([Details()] * 2, True)


def test_a_point_has_one_slope(read):
    assert read("slope", "", "3", names="aa")[0] == [Details(slope_deg=3)]
    with pytest.raises(InputError, match="line 3, column 4: point “a” has another value"):
        read("slope", "2", "3", names="aa")


@pytest.mark.parametrize("ending", FORMATS)
def test_fields_of_a_gis_file(tmp_path, ending):
    fields = {"id": ["a"], "point_class": ["kerb"], "slope": [2.5], "sheet": ["A1"]}
    fields |= {"measured_easting": [7500000.3], "measured_northing": [5788000.4]}
    path = write_gis(tmp_path / f"a.{ending}", ["POINT (7500000 5788000)"], "EPSG:2178", **fields)
    for table in (read_points(path), read_measured_points(path)):
        assert table.points[0].details == Details("kerb", slope_deg=2.5, sheet="A1")
