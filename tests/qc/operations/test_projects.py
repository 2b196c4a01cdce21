import pytest

from processing.errors import InputError
from qc.operations import members, projects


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
