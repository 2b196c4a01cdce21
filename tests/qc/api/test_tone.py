import io
import json

import numpy as np
import pytest
from PIL import Image

from portal.cli.main import main
from processing.tone.curve import table_from
from qc import storage
from qc.jobs.runner import finish_jobs
from qc.models import Delivery, Job
from qc.models.tone import DeliveryTone
from qc.operations import folders, projects
from qc.tone import deriving
from qc.tone.requests import catch_up
from tests.imagery import WEST
from tests.processing.tone.pictures import deep
from tests.qc.api.test_viewing import TILE

CAPABILITIES = "/maps/test/wms?SERVICE=WMS&REQUEST=GetCapabilities"


@pytest.fixture
def reviewer(client_of):
    return client_of("reviewer")


@pytest.fixture
def standing(reviewer, delivery):
    def ask(settled=True):
        if settled:
            folders.settle(delivery)
        return reviewer.get(f"/api/v1/deliveries/{delivery.pk}/tone/").json()

    return ask


@pytest.fixture
def sheets_read(monkeypatch):
    names, measure = [], deriving.measure_detail

    def noting(reader, *rest):
        names.append(reader.path.stem)
        return measure(reader, *rest)

    monkeypatch.setattr(deriving, "measure_detail", noting)
    return names


def picture(response):
    return np.array(Image.open(io.BytesIO(response.content)).convert("RGB")).transpose(2, 0, 1)


def test_the_curve_follows_the_sheets_reads_each_once_and_is_the_commands(
    deliver, standing, sheets_read, tmp_path, tmp_path_factory, capsys
):
    for name, bits, sheets in (("a", 14, 1), ("b", 11, 2), ("a", 12, 2)):
        deliver(name, deep(bits, seed=bits), west=WEST + 32 * (name == "b"))
        found = standing()
        assert (found["deep_sheets"], found["counted_sheets"], found["pending"]) == (sheets, sheets, False)
    assert sheets_read == ["a", "b", "a"]

    folder = tmp_path_factory.mktemp("sheets")
    for name in ("a.tif", "b.tif"):
        (tmp_path / name).rename(folder / name)
    main(["tonemap", str(folder), str(tmp_path / "out"), "--json"])
    assert found["tone"].items() <= json.loads(capsys.readouterr().out).items()
    assert found["tone"]["bits"] == 12


def test_layers_show_the_curve_only_when_asked_and_no_stale_tile(deliver, standing, reviewer, delivery):
    pixels = deep(bands=4, height=256, width=256)
    sheet = deliver("a", pixels, photometric="minisblack")
    layer = f"delivery-{delivery.pk}"
    stretched = picture(reviewer.get(TILE + layer))
    tile = f"/maps/test/tiles/{layer}-tone/webmercator/0/0/0.png"
    assert standing(settled=False)["pending"]
    assert np.array_equal(picture(reviewer.get(f"{TILE}{layer}-tone")), stretched)
    etag = reviewer.get(tile)["ETag"]

    table = table_from(standing()["tone"]["curve"])
    assert reviewer.get(tile, headers={"if-none-match": etag}).status_code == 200
    assert np.array_equal(picture(reviewer.get(TILE + layer)), stretched)
    for name in (layer, f"sheet-{sheet.pk}"):
        assert np.array_equal(picture(reviewer.get(f"{TILE}{name}-tone")), table[pixels[:3]])
        assert np.array_equal(picture(reviewer.get(f"{TILE}{name}-infrared-tone")), table[pixels[[3, 0, 1]]])
    assert f"<Name>{layer}-tone</Name>" in reviewer.get(CAPABILITIES).text


def test_the_tone_layer_is_closed_to_clients_and_strangers(deliver, delivery, client_of):
    deliver("a", deep())
    projects.change_delivery(delivery, None, public=True)
    for visitor, status in (("client", 403), ("stranger", 401), ("contractor", 200)):
        assert client_of(visitor).get(f"{TILE}delivery-{delivery.pk}-tone").status_code == status
    assert "-tone" not in client_of("stranger").get(CAPABILITIES).text


def test_8_bits_get_no_job_and_no_layer(deliver, standing, reviewer):
    deliver("a")
    catch_up(Delivery.objects.all())
    assert (standing()["layer"], standing()["tone"]) == (None, None)
    assert not Job.objects.filter(kind="tone").exists()
    assert "-tone" not in reviewer.get(CAPABILITIES).text


def test_an_old_delivery_catches_up_after_uploads_and_names_what_it_cannot_read(
    deliver, standing, delivery, sheets_read
):
    first, *_others = (deliver(name, deep(seed=seed)) for seed, name in enumerate("abc"))
    Job.objects.filter(kind="tone").delete()
    original = storage.original_path(first.original_folder, first.file_name)
    moved = original.rename(original.with_name("moved"))
    assert standing(settled=False)["pending"]

    upload = delivery.jobs.create(kind="sheet")
    finish_jobs(list(Job.objects.filter(kind="tone")))
    assert (sheets_read, standing(settled=False)["pending"]) == (["b"], True)
    upload.delete()
    found = standing()
    assert (found["counted_sheets"], found["unreadable"], found["pending"]) == (2, ["a"], False)

    moved.rename(original)
    catch_up(Delivery.objects.all())
    assert (standing()["counted_sheets"], DeliveryTone.objects.get().unreadable) == (3, [])
    catch_up(Delivery.objects.all())
    assert not standing(settled=False)["pending"]
