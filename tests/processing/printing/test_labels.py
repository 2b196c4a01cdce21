"""Reading names, spot heights and units, and finding them room."""

import json

import pytest
import shapely
from shapely.geometry import mapping

from processing.documents.words import Words
from processing.errors import InputError
from processing.printing.barcode import ean_of
from processing.printing.drawing import Drawing
from processing.printing.frames import Frame
from processing.printing.label_files import read_labels
from processing.printing.labels import Label
from processing.printing.overlays import Overlays
from processing.printing.paper import Paper

SHEET = shapely.box(500_000, 299_000, 502_000, 300_000)


def read(path, text, crs="EPSG:2180", sheets=(SHEET,)):
    path.write_text(text)
    labels, warnings = read_labels(path, crs, sheets)
    return [(each.kind, each.text, each.height_m) for each in labels], labels, " ".join(map(str, warnings))


def test_names_in_a_table_may_recur_or_be_blank(tmp_path):
    rows = "nazwa;X;Y;H;rodzaj\nNowa Wieś;299100;500100;;wieś\nNowa Wieś;299200;501900;;\n"
    found, labels, _warnings = read(
        tmp_path / "a.csv", rows + ";299300;500300;212,4;\n17;299400;500400;99,5;\n"
    )
    assert found == [
        *(("village", "Nowa Wieś", None), ("name", "Nowa Wieś", None)),
        *(("height", "", 212.4), ("height", "", 99.5)),
    ]
    assert labels[1].geometry == shapely.Point(501_900, 299_200)


def test_a_points_id_is_no_name_and_feet_become_metres(tmp_path):
    found, _labels, warnings = read(tmp_path / "a.csv", "id,e,n,h\nP1,636010,851990,500\n", "EPSG:2992", ())
    assert found == [("height", "", pytest.approx(152.4))]
    assert "read in feet" in warnings


def test_one_layer_gives_names_heights_and_units(tmp_path):
    shapes = (
        (shapely.Point(19.01, 50.56), {"nazwaGlowna": "Łęg\u0000\n", "rodzajObiektu": "rzeka"}),
        (shapely.Point(19.02, 50.56, 280.5), {}),
        (shapely.Point(19.02, 50.56, 0), {}),
        (shapely.box(19, 50, 20, 51), {"JPT_NAZWA_": "Gmina"}),
    )
    features = [{"type": "Feature", "geometry": mapping(shape), "properties": said} for shape, said in shapes]
    text = json.dumps({"type": "FeatureCollection", "features": features})
    found, labels, warnings = read(tmp_path / "a.geojson", text)
    assert found == [("water", "Łęg", None), ("height", "", 280.5), ("unit", "Gmina", None)]
    assert SHEET.contains(labels[0].geometry)
    assert warnings == "a.geojson: points with neither a name nor a height were left out: 1."


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("id,e,n\n1,500100,299100\n", "no names, heights or areas"),
        ("name,e,n\nA,500100,299100\nMean,500100,299100\n", "looks like a summary"),
        ("A 500100 299100\n", "needs a header"),
        ("name,e,n,h\nA,500100,299100,-9999\n", "no ground has a height"),
        (f"name,e,n\n{'a' * 101},500100,299100\n", "over 100 characters"),
        ("name,e,n\nA,500100,299100\nB,500100,x\n", "line 3, column 3"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path / "a.csv", text)


def test_lettering_stays_within_the_frame_and_apart():
    frame = Frame("a", "EPSG:2180", SHEET)
    paper = Paper.fit(frame, 10_000)
    over = Overlays(Drawing(paper.width, paper.height), frame, paper, Words())
    names = [Label("name", f"Meadow {n}", shapely.Point(500_010, 299_990)) for n in range(9)]
    spots = [
        Label("height", "", shapely.Point(500_100 + 45 * n, 299_100 + n % 4 * 250), n) for n in range(40)
    ]
    towns = [
        Label("town", name, shapely.Point(east, 299_500)) for name, east in (("Far", 9e5), ("Near", 501e3))
    ]

    assert over.add_labels(names + spots + towns) == "Near"
    boxes = [text.box for text in over.drawing.texts]
    assert over.area.contains(shapely.union_all(boxes))
    assert shapely.union_all(boxes).area == pytest.approx(sum(shapely.area(boxes)))
    assert sum(text.text[0].isdigit() for text in over.drawing.texts) == 10  # 5 on 1 dm²
    assert [warning.values["count"] for warning in over.warnings] == [8, 30]


def test_only_a_true_isbn_gets_a_bar_code():
    assert ean_of("ISBN 978-0-306-40615-7") == ean_of("0-306-40615-2") == "9780306406157"
    assert [ean_of(wrong) for wrong in ("978-0-306-40615-8", "0-306-40615-X", "5901234123457", "")] == [
        None
    ] * 4
