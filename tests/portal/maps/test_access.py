import io
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

from qc import storage
from qc.operations import decisions, members, projects
from tests.imagery import NORTH, WEST, texture

VISITORS = ["stranger", "outsider", "client", "contractor", "reviewer", "agency"]
STAFF = {"contractor", "reviewer", "agency"}
# The native grid's level 15 is the first sheet's pixels, and its tile 16384, 16384 is that sheet.
REQUESTS = {
    "wms": f"wms?SERVICE=WMS&VERSION=1.1.1&REQUEST=GetMap&LAYERS={{}}&STYLES=&SRS=EPSG:2180&FORMAT=image/png&TRANSPARENT=true&WIDTH=256&HEIGHT=256&BBOX={WEST},{NORTH - 64},{WEST + 64},{NORTH}",  # noqa: E501
    "wmts": "wmts/{}/native/15/16384/16384.png",
    "wmts kvp": "service?service=WMTS&version=1.0.0&request=GetTile&layer={}&style=&format=image/png&tilematrixset=native&tilematrix=15&tilerow=16384&tilecol=16384",  # noqa: E501
    "xyz": "tiles/{}/native/15/16384/16384.png",
}


@pytest.fixture(params=REQUESTS)
def fetch(request, client_of):
    return lambda name, layer, **headers: client_of(name).get(
        f"/maps/test/{REQUESTS[request.param].format(layer)}", headers=headers
    )


def pixels_of(response):
    return np.array(Image.open(io.BytesIO(response.content)).convert("RGBA")).transpose(2, 0, 1)


def test_who_sees_which_layer_even_from_the_cache(fetch, deliver, delivery):
    sheet = deliver("a", texture())
    expected = {"accepted": STAFF | {"client"}, f"delivery-{delivery.pk}": STAFF, f"sheet-{sheet.pk}": STAFF}
    for layer, allowed in expected.items():
        statuses = {name: fetch(name, layer).status_code for name in reversed(VISITORS)}
        assert statuses == {
            name: 200 if name in allowed else 401 if name == "stranger" else 403 for name in VISITORS
        }


def test_the_accepted_layer_follows_decisions_at_once(fetch, deliver, people):
    sheet = deliver("a", texture())
    assert not pixels_of(fetch("client", "accepted"))[3].any()
    decisions.decide(sheet, people["reviewer"], "accepted", waiver="Urgent")
    shown = fetch("client", "accepted")
    assert np.array_equal(pixels_of(shown)[:3], texture())
    assert fetch("client", "accepted", if_none_match=shown["ETag"]).status_code == 304
    decisions.decide(sheet, people["reviewer"], "rejected", reason="Cloud")
    assert not pixels_of(fetch("client", "accepted", if_none_match=shown["ETag"])).any(axis=(1, 2))[3]


def test_a_redelivered_sheets_tiles_are_fresh(fetch, deliver, delivery):
    for seed in (0, 1):
        deliver("a", texture(seed=seed))
        assert np.array_equal(pixels_of(fetch("reviewer", f"delivery-{delivery.pk}"))[:3], texture(seed=seed))


def test_losing_a_role_closes_tiles_at_once(fetch, deliver, project, people):
    deliver("a")
    shown = fetch("client", "accepted")
    assert (shown["Cache-Control"], shown.get("Access-Control-Allow-Origin")) == ("private, no-cache", None)
    members.remove_member(project.memberships.get(role="client"), people["agency"])
    assert fetch("client", "accepted", if_none_match=shown["ETag"]).status_code == 403


def test_public_opens_one_delivery_and_nothing_else(fetch, deliver, delivery, project):
    sheet = deliver("a", texture())
    closed = projects.create_delivery(project, None, "Second")
    projects.change_delivery(delivery, None, public=True)
    layers = [f"delivery-{delivery.pk}", f"delivery-{closed.pk}", f"sheet-{sheet.pk}", "accepted"]
    assert [fetch("stranger", layer).status_code for layer in layers] == [200, 401, 401, 401]


def test_a_sheet_of_another_project_is_not_reached_through_ones_own(fetch, deliver):
    deliver("a")
    foreign = deliver("b", to=projects.create_project(None, "Other", "EPSG:2180").deliveries.get())
    assert fetch("agency", f"sheet-{foreign.pk}").status_code == 403


def test_a_missing_original_is_an_error_and_no_blank_tile_is_kept(fetch, deliver):
    sheet = deliver("a", texture())
    path = storage.original_path(sheet.original_folder, sheet.file_name)
    away = path.rename(path.with_suffix(".away"))
    assert b"missing or damaged" in fetch("agency", f"sheet-{sheet.pk}").content
    away.rename(path)
    assert np.array_equal(pixels_of(fetch("agency", f"sheet-{sheet.pk}"))[:3], texture())


@pytest.mark.parametrize(
    "service", ["wms?service=WMS&request=GetCapabilities", "wmts/1.0.0/WMTSCapabilities.xml"]
)
def test_capabilities_list_only_what_one_may_see_and_keep_names_as_text(
    client_of, project, delivery, service
):
    projects.change_project(project, None, name="R&D <b>")
    projects.change_delivery(delivery, None, name='<x y="&">')
    seen = {
        name: set(ElementTree.fromstring(client_of(name).get(f"/maps/test/{service}").content).itertext())
        for name in ("client", "reviewer")
    }
    assert {"accepted", "R&D <b>"} <= seen["client"]
    assert {f"delivery-{delivery.pk}", '<x y="&">'} <= seen["reviewer"] - seen["client"]
