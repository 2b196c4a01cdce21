"""Sheets cut from one picture, of which the second shows the ground 1.5 px east and 2 px south."""

import numpy as np
import pytest
from scipy import ndimage

from qc.models import Seam
from qc.operations import folders
from tests.imagery import NORTH, PIXEL, WEST, texture

GROUND = texture(256, 400)
MARK = WEST + 200.3 * PIXEL, NORTH - 120.6 * PIXEL
SHIFT_M = 1.5 * PIXEL, -2 * PIXEL


@pytest.fixture
def reviewer(client_of):
    return client_of("reviewer")


@pytest.fixture
def overlap(deliver, delivery):
    deliver("a", GROUND[:, :, :272])
    moved = ndimage.shift(GROUND.astype(float), (0, 2, 1.5), mode="mirror").clip(2, 253).round()
    deliver("b", moved[:, :, 128:].astype(np.uint8), west=WEST + 128 * PIXEL)
    folders.settle(delivery)
    return Seam.objects.get()


def summaries(client, delivery):
    return client.get(f"/api/v1/deliveries/{delivery.pk}/seam-summaries/").json()["results"]


def proposal(client, seam, place, side="first"):
    query = {"easting": place[0], "northing": place[1], "side": side}
    found = client.get(f"/api/v1/seams/{seam.pk}/proposal/", query).json()["proposal"]
    return found and (found["easting"], found["northing"])


def marks(first, second, origin):
    names = "first_easting", "first_northing", "second_easting", "second_northing"
    return dict(zip(names, (*first, *second), strict=True), origin=origin)


def test_matches_are_shown_graded_and_apart_from_observations(overlap, reviewer, delivery):
    found = reviewer.get(f"/api/v1/seams/{overlap.pk}/matches/").json()
    assert (found["sheets"], found["kind"], found["inspected"]) == (["a.tif", "b.tif"], "overlap", True)
    assert found["tried"] >= found["trusted"] == len(found["matches"]) > 1
    for match in found["matches"]:
        assert (match["d_easting_m"], match["d_northing_m"]) == pytest.approx(SHIFT_M, abs=0.1 * PIXEL)
        assert WEST + 128 * PIXEL < match["easting"] < WEST + 272 * PIXEL
    assert (found["median_offset_px"], found["largest_offset_px"]) == pytest.approx((2.5, 2.5), abs=0.1)
    assert found["delta_e"] < found["tone"]["delta_e_limit"] == 5

    [listed] = summaries(reviewer, delivery)
    automatic = listed["automatic"]
    assert automatic == reviewer.get(f"/api/v1/seams/{overlap.pk}/").json()["properties"]["automatic"]
    assert (automatic["grade"], automatic["awaiting_m"]) == ("occasional", found["largest_offset_m"])
    assert {grade for _from, _to, grade in automatic["course"]} - {None} == {"occasional"}
    assert (listed["observations"], listed["lacking"], automatic["counted"]) == ([], 2, 0)


def test_the_server_decides_whether_a_mark_is_snapped(overlap, reviewer):
    def origin_of(first, second, claimed):
        sent = marks(first, second, claimed)
        return reviewer.post(f"/api/v1/seams/{overlap.pk}/observations/", sent, format="json").json()[
            "origin"
        ]

    ahead, back = (proposal(reviewer, overlap, MARK, side) for side in ("first", "second"))
    assert np.subtract(ahead, MARK) == pytest.approx(SHIFT_M, abs=0.1 * PIXEL)
    assert np.subtract(MARK, back) == pytest.approx(SHIFT_M, abs=0.1 * PIXEL)
    assert proposal(reviewer, overlap, (WEST + 5, MARK[1])) is proposal(reviewer, overlap, (1e9, 0)) is None

    nudged = ahead[0] + 0.1 * PIXEL, ahead[1]
    stored = overlap.inspection.matching.matches[0]
    assert origin_of(stored.first, stored.second, "matched") == "matched"
    assert origin_of(MARK, nudged, "snapped") == origin_of(MARK, ahead, "matched") == "marked"
    assert origin_of(back, MARK, "snapped") == origin_of(MARK, ahead, "snapped") == "snapped"
    path = f"/api/v1/observations/{overlap.observations.last().pk}/"
    for second, origin in ((nudged, "marked"), (ahead, "snapped")):
        assert reviewer.put(path, marks(MARK, second, "snapped"), format="json").json()["origin"] == origin


def test_a_list_reads_no_matches_and_tells_blank_from_uninspected(
    deliver, reviewer, delivery, django_assert_max_num_queries
):
    for index, name in enumerate("abcd"):
        deliver(name, np.full((3, 96, 192), 90 + index, np.uint8), west=WEST + index * 112 * PIXEL)
    folders.settle(delivery)
    waiting = Seam.objects.last()
    waiting.inspection.delete()
    for path in ("seam-summaries", "seams"):
        with django_assert_max_num_queries(8) as queries:
            assert reviewer.get(f"/api/v1/deliveries/{delivery.pk}/{path}/").status_code == 200
        assert not any("stored_matching" in query["sql"] for query in queries)
    blank, _other, uninspected = (seam["automatic"] for seam in summaries(reviewer, delivery))
    assert (blank["course"], blank["offset_m"], blank["trusted"], uninspected) == (
        [[0, 1, None]],
        None,
        0,
        None,
    )
    found = reviewer.get(f"/api/v1/seams/{waiting.pk}/matches/").json()
    assert (found["inspected"], found["matches"], found["median_offset_m"]) == (False, [], None)
    assert reviewer.get(f"/api/v1/seams/{waiting.pk}/parallax/").json() == {"parallax": None}


def test_a_joint_snaps_from_either_sheet_and_its_matches_may_count(deliver, delivery, reviewer, client_of):
    # Stripes that run east, as roads do that cross the joint squarely. The second sheet has them 1 px south.
    stripes = (0.8 * texture(321, 1, seed=1) + 0.2 * texture(321, 128)).astype(np.uint8)
    deliver("a", stripes[:, 1:, :64])
    deliver("b", stripes[:, :-1, 64:], west=WEST + 64 * PIXEL)
    folders.settle(delivery)
    seam, place = Seam.objects.get(), (WEST + 64 * PIXEL, NORTH - 160 * PIXEL)
    for side, north_m in (("first", -PIXEL), ("second", PIXEL)):
        assert proposal(reviewer, seam, place, side)[1] - place[1] == pytest.approx(north_m, abs=0.3 * PIXEL)
    matches = reviewer.get(f"/api/v1/seams/{seam.pk}/matches/").json()["matches"]
    assert {match["d_easting_m"] for match in matches} == {None}

    terms = {"profile": "gugik-2000", "overrides": {"seams.count": {"matches_count": True}}}
    saved = client_of("agency").put(f"/api/v1/projects/{delivery.project.pk}/limits/", terms, format="json")
    assert saved.status_code == 200
    [listed] = summaries(reviewer, delivery)
    assert (listed["lacking"], listed["automatic"]["counted"]) == (0, len(matches))
    assert listed["automatic"]["stands_in"]
