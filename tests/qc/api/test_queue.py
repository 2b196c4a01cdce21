from datetime import date

from qc.models import Sheet, SheetVersion
from qc.operations import decisions, defects, members, problem_reports, projects
from tests.imagery import NORTH, WEST, texture


def test_the_queue_holds_my_undecided_sheets_of_all_projects_worst_first(
    project, delivery, deliver, client_of, people, django_assert_max_num_queries
):
    reviewer, client = people["reviewer"], client_of("reviewer")
    other = projects.create_project(people["agency"], "Other", "EPSG:2180", scale=2000)
    members.add_member(other, people["agency"], "reviewer", "reviewer")
    blown = texture(seed=1)
    blown[:, ::9, ::9] = 255
    sheets = {name: deliver(name, west=WEST + 100 * place) for place, name in enumerate(("a", "b", "free"))}
    deliver("z", blown, to=other.deliveries.get())
    Sheet.objects.exclude(name="free").update(assignee=reviewer)
    Sheet.objects.filter(name="b").update(due=date(2001, 1, 1))

    def names(query="", client=client):
        return [row["name"] for row in client.get(f"/api/v1/queue/?{query}").json()["results"]]

    with django_assert_max_num_queries(4):
        rows = client.get("/api/v1/queue/").json()["results"]
    assert [(row["name"], row["overdue"]) for row in rows] == [("z", False), ("b", True), ("a", False)]
    assert rows[0]["faults"] == ["photometry.clipping"]
    assert names(f"project={project.pk}&without={sheets['b'].pk}") == names("search=A") == ["a"]
    assert names("scope=unassigned") == ["free"]
    for name in ("contractor", "client", "outsider"):
        assert names("scope=unassigned", client_of(name)) == []
    assert client.get("/api/v1/queue/?without=x").status_code == 400

    decisions.decide(sheets["a"], reviewer, "rejected", reason="Smeared.")
    spot = {"type": "Point", "coordinates": [WEST + 9, NORTH - 9]}
    smear = defects.mark_defect(sheets["a"], reviewer, spot, "smear", "major")
    assert names() == ["z", "b"]
    defects.answer_defect(smear, people["contractor"], "disputed", "It is a ploughed field.")
    assert "a" in names()
    defects.answer_defect(smear, reviewer, "reopened", "It is not.")
    assert "a" not in names()
    defects.answer_defect(smear, people["contractor"], "fixed")
    assert "a" in names()
    defects.answer_defect(smear, reviewer, "reopened", "It is still there.")
    other.memberships.filter(user=reviewer).update(role="contractor")
    SheetVersion.objects.filter(sheet__name="free").update(uploaded_by=reviewer, uploaded_as="contractor")
    assert (names(), names("scope=unassigned")) == (["b"], [])
    decisions.decide(SheetVersion.objects.get(pk=sheets["b"].pk), reviewer, "accepted", waiver="Good enough.")
    project.deliveries.update(signed_off=True)
    assert names() == []
    problem_reports.report_problem(project, people["client"], WEST + 109, NORTH - 9, "A bent roof.")
    assert names() == ["b"]
