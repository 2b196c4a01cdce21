import json

import numpy as np
import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from processing.deliveries.contents import gather
from qc import storage
from qc.inspection import jobs
from qc.inspection.queue import standing
from qc.jobs.runner import run_job
from qc.models import Delivery, Job, Seam
from qc.models.inspection import Finding, SeamInspection, SheetInspection
from qc.operations import decisions, folders, intake, projects, seamlines, sign_offs
from tests.imagery import NORTH, PIXEL, WEST, texture, write_sheet
from tests.qc.inspection.planting import SMEAR, measured
from tests.qc.results import check_of, finish_all

EAST = WEST + 64


def next_job():
    return Job.objects.filter(kind="inspection", state="queued").first().pk


def finish_accuracy():
    for job in Job.objects.filter(kind="accuracy", state="queued"):
        run_job(job.pk)


def test_planted_faults_are_found_by_the_real_job_and_only_warn(deliver, delivery):
    ground = texture(384, 640)
    east = np.clip(ground[:, 4:, 224:].astype(int) + 30, 1, 254).astype(np.uint8)
    ground[:, 100:180, 60:140] = 0
    first = deliver("a", ground[:, :380, :384])
    deliver("b", east, west=WEST + 224 * PIXEL)
    folders.settle(delivery)

    offset, tone, void = (Finding.objects.get(kind=kind) for kind in ("offset", "tone_step", "void"))
    assert offset.figures["offset_px"] == pytest.approx(4, abs=0.1)
    assert offset.figures["second_northing"] - offset.northing == pytest.approx(1, abs=0.03)
    assert tone.figures["brightness_levels"] == pytest.approx(30, abs=2)
    assert (void.easting - WEST, NORTH - void.northing) == pytest.approx((25, 35), abs=2)
    for check_id in ("seams.matches", "seams.tone", "inspection.suspects"):
        assert check_of(first, check_id).verdict == "warn"


def test_each_sheet_and_seam_is_read_once_as_they_come(deliver, machine, project, delivery, people, tmp_path):
    deliver("a")
    deliver("b", west=EAST)
    assert standing(delivery).progress == 0
    job = next_job()
    # A second worker starts while the first is busy, and the broker repeats the first's message.
    machine.meanwhile["a"] = lambda: (run_job(next_job()), run_job(job))
    run_job(job)
    assert machine.read == ["a", "b", "a/b"]
    assert (standing(delivery).sheets_inspected, standing(delivery).progress) == (2, None)

    line = {"type": "LineString", "coordinates": [[WEST + 30, NORTH + 5], [WEST + 30, NORTH - 70]]}
    (tmp_path / "lines.geojson").write_text(json.dumps(line))
    seamlines.import_seamlines(delivery, people["agency"], tmp_path / "lines.geojson", file_crs="EPSG:2180")
    finish_all()
    deliver("b", texture(seed=5), west=EAST, to=projects.create_delivery(project, None, "Second"))
    finish_all()
    assert machine.read[3:] == ["a/a", "b", "a/b"]
    assert not Seam.objects.live().filter(inspection=None).exists()


def test_it_gives_way_to_an_upload_and_drops_what_is_superseded(deliver, machine, delivery, tmp_path):
    def upload():
        contents = gather([write_sheet(tmp_path / "far.tif", west=WEST + 900)], tmp_path)
        list(intake.receive_contents(delivery, None, contents, tmp_path, storage.copy))

    first = deliver("a")
    machine.suspects, machine.meanwhile = {"a.tif": [SMEAR]}, {"a": upload}
    run_job(next_job())
    assert not Finding.objects.exists()
    assert list(Job.objects.filter(state="queued").values_list("kind", flat=True))[-2:] == [
        "sheet",
        "inspection",
    ]

    machine.meanwhile["a"] = lambda: deliver("a", texture(seed=5))
    finish_all()
    assert [(each.first.number, each.kind) for each in Finding.objects.all()] == [(2, "smear")]
    assert check_of(first, "inspection.suspects").verdict == "not_measured"


def test_a_lost_or_deadly_file_is_noted_holds_up_no_other_and_is_tried_again(deliver, machine, delivery):
    deadly, lost, sound = (deliver(name, west=WEST + at) for name, at in (("a", -900), ("b", 0), ("c", 64)))
    Job.objects.filter(pk=next_job()).update(attempts=2, payload={"version": deadly.pk, "seams": []})
    path = storage.original_path(lost.original_folder, lost.file_name)
    away = path.rename(path.with_suffix(".away"))
    finish_all()
    assert machine.read == ["c"]
    assert "stopped the worker" in str(check_of(deadly, "inspection.suspects").note)
    assert "b.tif" in str(check_of(lost, "inspection.suspects").note)
    assert check_of(sound, "inspection.suspects").verdict == "pass"
    assert "could not be read" in str(check_of(sound, "seams.matches").note)
    assert len(standing(delivery).obstacles) == 2

    away.rename(path)
    jobs.catch_up(Delivery.objects.all())
    finish_all()
    assert machine.read[1:] == ["a", "b", "b/c"]
    assert not standing(delivery).obstacles


def test_nobody_waits_for_it_and_what_is_signed_off_stays(deliver, machine, project, delivery, people):
    later = deliver("a", to=projects.create_delivery(project, None, "Second"))
    signed = deliver("b", west=EAST)
    machine.seam, machine.suspects = measured([5]), {"b.tif": [SMEAR]}
    decisions.decide(signed, people["agency"], "accepted", waiver="Urgent")
    finish_accuracy()
    sign_offs.sign_off(delivery, people["agency"], waiver="Urgent")
    # As an earlier release left it.
    SheetInspection.objects.all().delete()
    Job.objects.filter(kind="inspection").delete()
    jobs.catch_up(Delivery.objects.all())
    finish_all()
    assert machine.read == ["a", "a/b"]
    assert [check_of(each, "seams.matches").verdict for each in (later, signed)] == ["warn", "not_measured"]

    sign_offs.reopen(delivery, people["agency"], "A complaint")
    finish_all()
    assert machine.read[2:] == ["b"]
    assert {check_of(signed, each).verdict for each in ("seams.matches", "inspection.suspects")} == {"warn"}


def test_only_a_result_that_warns_refuses_a_decision_under_way(deliver, machine, people):
    sound, smeared = deliver("a"), deliver("b", west=WEST + 900)
    tokens = {each: each.state_token for each in (sound, smeared)}
    machine.suspects = {"b.tif": [SMEAR]}
    finish_all()
    decisions.decide(sound, people["agency"], "accepted", waiver="Urgent", state_token=tokens[sound])
    assert check_of(sound, "inspection.suspects").verdict == "pass"
    with pytest.raises(decisions.StaleDecisionError):
        decisions.decide(smeared, people["agency"], "accepted", waiver="Urgent", state_token=tokens[smeared])


def test_a_sheet_costs_as_many_queries_in_a_larger_project(deliver, machine, delivery, client_of):
    machine.seam, client = measured([5], levels=30), client_of("reviewer")
    counts = []
    for index in range(6):
        machine.suspects = {f"s{index}.tif": [SMEAR]}
        deliver(f"s{index}", texture(64, 64, seed=index), west=WEST + 16 * index)
        with CaptureQueriesContext(connection) as queries:
            run_job(next_job())
            for path in ("findings", "inspection"):
                assert client.get(f"/api/v1/deliveries/{delivery.pk}/{path}/").status_code == 200
        counts.append(len(queries))
    assert counts[1] == counts[5] <= 100
    assert (SeamInspection.objects.count(), Finding.objects.count()) == (5, 16)
