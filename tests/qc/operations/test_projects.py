import json

import pytest
from shapely.geometry import box, mapping

from processing.errors import InputError
from qc.operations import forests, members, projects, seamlines, stops
from tests.imagery import NORTH, WEST
from tests.qc.results import finish_all


def test_names_that_share_a_slug_get_their_own_addresses(people):
    made = [projects.create_project(None, name, "2180") for name in ("Łódź 2024", "Lodz 2024", "北京")]
    assert [project.slug for project in made] == ["lodz-2024", "lodz-2024-2", "project"]
    assert made[0].crs == "EPSG:2180"


def test_the_crs_is_fixed_once_something_is_stored_in_it(project, deliver):
    projects.change_project(project, None, crs="EPSG:2177")
    projects.change_project(project, None, crs="EPSG:2180")
    deliver("a")
    with pytest.raises(InputError, match="cannot change"):
        projects.change_project(project, None, crs="EPSG:2177")


@pytest.mark.parametrize("kind", ["stops", "forest zones", "seamlines"])
def test_the_crs_is_fixed_by_shapes_that_came_before_any_sheet(project, delivery, people, tmp_path, kind):
    shape, path = box(WEST, NORTH - 9, WEST + 9, NORTH), tmp_path / "shapes.geojson"
    path.write_text(json.dumps(mapping(shape.boundary if kind == "seamlines" else shape)))
    if kind == "seamlines":
        seamlines.import_seamlines(delivery, people["agency"], path)
    else:
        (stops.import_stops if kind == "stops" else forests.import_forest_zones)(
            project, people["agency"], path
        )
    with pytest.raises(InputError, match="cannot change"):
        projects.change_project(project, None, crs="EPSG:2177")


def test_settings_that_no_rule_reads_judge_nothing_again(
    project, delivery, deliver, django_assert_max_num_queries
):
    for name in "abc":
        deliver(name)
    finish_all()
    with django_assert_max_num_queries(8):
        projects.change_project(
            project, None, name="New", scale=2000, client_downloads=True, blind_measurement=False
        )
    delivery.refresh_from_db()
    assert delivery.accuracy_computed == delivery.accuracy_requested


def test_a_mistyped_member_creates_no_account(project, people):
    with pytest.raises(InputError, match="no account"):
        members.add_member(project, people["agency"], "reviwer", "reviewer")
    membership, password = members.add_member(
        project, people["agency"], "second", "reviewer", new_account=True
    )
    assert membership.user.check_password(password)


def test_a_project_keeps_one_member_from_the_agency(project, people):
    last = project.memberships.get(role="agency")
    with pytest.raises(InputError, match="needs one member"):
        members.remove_member(last, people["agency"])
    with pytest.raises(InputError, match="needs one member"):
        members.change_role(last, people["agency"], "client")
