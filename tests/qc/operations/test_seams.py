import pytest

from processing.errors import InputError
from qc.models import Seam
from qc.operations import projects, seams
from tests.imagery import NORTH, PIXEL, WEST
from tests.qc.results import check_of

JOINT = WEST + 64


@pytest.fixture
def observe(people):
    """An observation on a joint that runs north, with the second sheet off by so many pixels."""

    def run(seam, offset_px):
        easting = seam.line["coordinates"][0][0][0]
        return seams.observe_seam(
            seam, people["reviewer"], (easting, NORTH - 30), (easting, NORTH - 30 + offset_px * PIXEL)
        )

    return run


@pytest.fixture
def seam(deliver):
    deliver("a")
    deliver("b", west=JOINT)
    return Seam.objects.get()


def test_edges_with_an_earlier_delivery_are_found_and_judged_on_both(deliver, project):
    earlier = deliver("a")
    assert not check_of(earlier, "seams.count").blocks
    second = projects.create_delivery(project, None, "Second")
    later = deliver("b", to=second, west=JOINT - 10)
    [found] = Seam.objects.of_delivery(second.pk)
    assert (found.first, found.second, found.kind, found.length_m) == (
        earlier,
        later,
        "overlap",
        pytest.approx(64),
    )
    assert check_of(earlier, "seams.count").blocks
    assert check_of(later, "seams.count").blocks


def test_another_project_on_the_same_ground_shares_no_edge(deliver):
    deliver("a")
    deliver("b", to=projects.create_project(None, "Other", "EPSG:2180").deliveries.get(), west=JOINT)
    assert not Seam.objects.exists()


def test_an_edge_needs_two_observations(seam, observe, people):
    observe(seam, 1)
    assert check_of(seam.first, "seams.count").verdict == "not_measured"
    second = observe(seam, -2)
    assert check_of(seam.first, "seams.count").verdict == "pass"
    offset = check_of(seam.second, "seams.offset")
    assert (offset.value, offset.verdict) == (pytest.approx(2), "pass")
    seams.withdraw_observation(second, people["reviewer"])
    assert check_of(seam.second, "seams.count").blocks


def test_only_the_part_along_a_butt_joint_is_measured(seam, people):
    found = seams.observe_seam(seam, people["reviewer"], (JOINT - 0.3, NORTH - 9), (JOINT + 0.4, NORTH - 9.5))
    assert (found.d_easting_m, found.d_northing_m, found.offset_px) == (
        None,
        pytest.approx(-0.5),
        pytest.approx(2),
    )
    with pytest.raises(InputError, match="meets the edge"):
        seams.observe_seam(seam, people["reviewer"], (JOINT - 5, NORTH - 9), (JOINT, NORTH - 9))


def test_beyond_three_pixels_fails_both_sheets(seam, observe):
    observe(seam, 3.01)
    assert [check_of(side, "seams.offset").verdict for side in (seam.first, seam.second)] == ["fail", "fail"]


def test_a_second_occasional_offset_fails_the_first_one_elsewhere_in_the_delivery(
    seam, observe, deliver, people
):
    deliver("c", west=WEST + 1000)
    deliver("d", west=JOINT + 1000)
    observe(seam, 2.5)
    assert check_of(seam.first, "seams.offset").verdict == "pass"
    far = observe(Seam.objects.latest("pk"), 3)
    assert check_of(seam.first, "seams.offset").verdict == "fail"
    seams.withdraw_observation(far, people["reviewer"])
    assert check_of(seam.first, "seams.offset").verdict == "pass"


def test_a_waiver_lifts_the_count_but_hides_no_offset(seam, observe, people):
    seams.waive_seam(seam, people["reviewer"], "Open water")
    assert not check_of(seam.first, "seams.count").blocks
    observe(seam, 5)
    assert check_of(seam.first, "seams.offset").verdict == "fail"
