import pytest

from processing.documents.report.secrecy import Screen
from qc.documents import corrections
from qc.operations import defects
from tests.qc.documents.reports import POINTS, made, review


def test_it_gives_cause_place_and_picture_and_no_check_point(delivery, deliver, people, tmp_path):
    _west, east = review(deliver, people, reason="Blown out, and k-103 at 500100.75 299952,5 is off")
    at_the_point = {"type": "Point", "coordinates": list(POINTS[2][1])}
    defects.mark_defect(east, people["reviewer"], at_the_point, "bent", "minor", "Beside K-103")
    agencys, contractors = (
        made(corrections, delivery, tmp_path, people[r]) for r in ("agency", "contractor")
    )
    for read in (agencys, contractors):
        for told in (
            "Sheets to correct and deliver again: 1 of 2.",
            "Blown out, and […] at […] […] is off",
            "< 0.5 % 3.125 % Fail",
            "Place E 500 079.0; N 299 973.0 Description Over the farm",
            "Place E 500 064.0; N 299 980.0 Value 4.00 px (1.000 m)",
            "Bent bridge or road: it concerns a check point",
        ):
            assert told in read.text
        for secret in ("k-10", "500100.7", "500100.8", "299952", "dugup", "neededfor"):
            assert secret not in read.text.replace(" ", "").lower()
        assert len(read.images()) == 4  # the mosaic, the sheet, the cloud, the seam


def test_the_contractor_cannot_find_a_point_by_trying_numbers(delivery, deliver, people, tmp_path):
    _west, east = review(deliver, people)
    guess = "Is a point at 500100 299952?"
    defects.answer_defect(east.defects.get(), people["contractor"], "disputed", reason=guess)
    text = made(corrections, delivery, tmp_path, people["contractor"]).text
    assert guess in text
    assert "concerns a check point" not in text


def test_the_blanks_tell_no_more_than_a_points_cell():
    tried = "Point at " + "; ".join(f"{7_500_400 + step / 2}" for step in range(200))
    one, other = (
        Screen([{"name": "P7", "position": [easting, 5_788_123.4]}], "EPSG:2178")(tried)
        for easting in (7_500_441, 7_500_459)
    )
    assert one == other != tried


def test_with_nothing_rejected_it_says_so(delivery, deliver, tmp_path):
    deliver("a")
    [page] = made(corrections, delivery, tmp_path).pages
    assert "No sheet is rejected. Awaiting a decision: 1." in page


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        ("Point 2 is 2 m off", "[…] is 2 m off"),
        ("W punkcie nr 2 i P7, nie P70", "W […] i […], nie P70"),
        ("X 5 788 123,4 Y 7500456", "X […] Y […]"),
        ("5 788 123 7 500 456", "[…] […]"),
        ("7500456,5788123", "[…]"),
        ("E 7,500,456.2 N 5,788,123.4", "E […] N […]"),
        ("The point at easting 7500456", "The point at easting […]"),
        ("Cloud at 7500456, 5788700", "Cloud at 7500456, 5788700"),
        ("9" * 400, "9" * 400),
        ("Cloud at 7500900, 5788700", "Cloud at 7500900, 5788700"),
    ],
)
def test_points_are_taken_out_of_a_reason(written, shown):
    points = [{"name": name, "position": [7_500_456.2, 5_788_123.4]} for name in ("2", "P7")]
    assert Screen(points, "EPSG:2178")(written) == shown
