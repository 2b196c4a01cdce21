import base64
import io

import numpy as np
import pytest
from django.core.management import call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext
from pyproj import Transformer
from rest_framework.test import APIClient
from shapely.geometry import shape

from tests.imagery import NORTH, WEST, texture


def test_the_schema_is_valid_openapi_with_no_warning():
    output = io.StringIO()
    call_command("spectacular", "--validate", "--fail-on-warn", stdout=output)
    assert "/api/v1/sheet-versions/{id}/decisions/" in output.getvalue()


def test_the_models_need_no_new_migration(db):
    output = io.StringIO()
    call_command("makemigrations", "--check", "--dry-run", stdout=output)
    assert "No changes" in output.getvalue()


def test_the_index_is_geojson_in_longitude_and_latitude(deliver, delivery, client_of):
    deliver("a")
    index = client_of("reviewer").get(f"/api/v1/deliveries/{delivery.pk}/sheets/").json()
    [feature] = index["features"]
    centre = Transformer.from_crs(2180, 4326, always_xy=True).transform(WEST + 32, NORTH - 32)
    assert index["type"] == "FeatureCollection"
    assert shape(feature["geometry"]).centroid.coords[0] == pytest.approx(centre, abs=1e-8)
    assert shape(feature["properties"]["outline"]).bounds == (WEST, NORTH - 64, WEST + 64, NORTH)


def test_photometry_is_numpys(deliver, client_of):
    pixels = texture()
    bands = (
        client_of("contractor")
        .get(f"/api/v1/sheet-versions/{deliver('a', pixels).pk}/photometry/")
        .json()["bands"]
    )
    assert [band["name"] for band in bands] == ["red", "green", "blue"]
    for band, values in zip(bands, pixels, strict=True):
        assert band["histogram"] == np.bincount(values.ravel()).tolist()
        assert band["statistics"]["std"] == pytest.approx(values.std())


def test_the_original_downloads_as_an_attachment(deliver, client_of, tmp_path):
    response = client_of("reviewer").get(f"/api/v1/sheet-versions/{deliver('a').pk}/original/")
    assert response.getvalue() == (tmp_path / "a.tif").read_bytes()
    assert response["Content-Disposition"] == 'attachment; filename="a.tif"'


@pytest.mark.parametrize("listing", ["sheets", "seams", "jobs"])
def test_a_list_takes_no_more_queries_as_it_grows(deliver, delivery, client_of, listing):
    client, counts = client_of("reviewer"), []
    for column in range(5):
        deliver(f"s{column}", texture(64, 64), west=WEST + 16 * column)
        with CaptureQueriesContext(connection) as queries:
            assert client.get(f"/api/v1/deliveries/{delivery.pk}/{listing}/").json()["count"] >= column
        counts.append(len(queries))
    assert counts[-1] == counts[1]


@pytest.mark.parametrize("easting", ["nan", "inf", "1e300", "east", None, 9e8])
def test_a_coordinate_that_is_none_is_refused(project, client_of, easting):
    point = {"name": "p", "easting": easting, "northing": NORTH}
    assert (
        client_of("reviewer").post(f"/api/v1/projects/{project.pk}/points/", point, format="json").status_code
        == 400
    )
    assert not project.points.exists()


def test_an_unknown_crs_is_named(project, client_of):
    response = client_of("agency").post(
        "/api/v1/projects/", {"name": "New", "crs": "EPSG:99999"}, format="json"
    )
    assert (response.status_code, "EPSG:99999" in response.json()["detail"]) == (400, True)


def test_a_write_with_a_session_needs_the_csrf_token(project, people):
    client = APIClient(enforce_csrf_checks=True)
    client.force_login(people["agency"])
    assert client.patch(f"/api/v1/projects/{project.pk}/", {"scale": 500}, format="json").status_code == 403


def test_a_remembered_password_stops_working_when_it_changes(people):
    client = APIClient(HTTP_AUTHORIZATION="Basic " + base64.b64encode(b"client:client").decode())
    assert [client.get("/api/v1/projects/").status_code for _ in range(2)] == [200, 200]
    people["client"].set_password("another")
    people["client"].save()
    assert client.get("/api/v1/projects/").status_code == 401
