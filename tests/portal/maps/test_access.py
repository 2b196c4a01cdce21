import io
from datetime import date
from xml.etree import ElementTree

import numpy as np
import pytest
from django.utils import timezone
from PIL import Image

from qc import storage
from qc.models import ShareLink, SheetVersion
from qc.operations import decisions, members, projects, sharing
from tests.imagery import NORTH, WEST, texture
from tests.qc.accepting import accept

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
    def get(name, layer, token=None, **headers):
        root = f"/maps/test/t/{token}" if token else "/maps/test"
        return client_of(name).get(f"{root}/{REQUESTS[request.param].format(layer)}", headers=headers)

    return get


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


def test_a_token_opens_accepted_layers_alone_until_it_ends(fetch, deliver, delivery, project, people):
    sheet = accept(deliver("a", texture()), people, "2020-05-01")
    projects.change_delivery(delivery, None, public=True)
    other = projects.create_project(people["agency"], "Other", "EPSG:2180")
    _, foreign = sharing.create_link(other, people["agency"], "GIS")
    assert [fetch("agency", "accepted", token).status_code for token in (foreign, "0" * 40)] == [403, 403]
    endings = [
        lambda link: sharing.revoke_link(link, people["agency"]),
        lambda link: ShareLink.objects.filter(pk=link.pk).update(expires_at=timezone.now()),
        lambda link: members.remove_member(link.membership, people["agency"]),
    ]
    for end in endings:
        link, token = sharing.create_link(project, people["reviewer"], "GIS")
        for layer in (f"delivery-{delivery.pk}", f"sheet-{sheet.pk}", f"accepted-of-{other.pk}"):
            assert fetch("agency", layer, token).status_code == 403
        shown = {layer: fetch("stranger", layer, token) for layer in ("accepted", "year-2020")}
        assert all(np.array_equal(pixels_of(tile)[:3], texture()) for tile in shown.values())
        end(link)
        for layer, tile in shown.items():
            assert fetch("stranger", layer, token).status_code == 403
            assert fetch("agency", layer, token, if_none_match=tile["ETag"]).status_code == 403


def test_years_follow_corrected_dates_and_each_projects_members(fetch, deliver, people):
    kept = accept(deliver("a", texture(seed=1)), people, "2020-05-01")
    moved = accept(deliver("b", texture(seed=2)), people, "2020-05-01")
    shown = fetch("client", "year-2020")
    assert np.array_equal(pixels_of(shown)[:3], texture(seed=2))
    SheetVersion.objects.filter(pk=moved.pk).update(flown_from=date(2021, 5, 1))
    assert np.array_equal(
        pixels_of(fetch("client", "year-2020", if_none_match=shown["ETag"]))[:3], texture(seed=1)
    )
    statuses = [fetch(name, f"year-{kept.flown_from.year}").status_code for name in VISITORS]
    assert statuses == [401, 403, 200, 200, 200, 200]

    other = projects.create_project(people["agency"], "Other", "EPSG:2180")
    accept(deliver("c", texture(seed=3), to=other.deliveries.get()), people, "2017-05-01")
    membership, *_ = members.add_member(other, people["agency"], "client", "client")
    layer = f"year-2017-of-{other.pk}"
    shown = fetch("client", layer)
    assert np.array_equal(pixels_of(shown)[:3], texture(seed=3))
    assert [fetch(name, layer).status_code for name in VISITORS] == [401, 403, 200, 403, 403, 200]
    members.remove_member(membership, people["agency"])
    assert fetch("client", layer, if_none_match=shown["ETag"]).status_code == 403
