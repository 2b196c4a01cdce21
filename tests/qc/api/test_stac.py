"""The catalogue, as pystac reads and validates it with the schemas that it bundles."""

import hashlib
import io
import json
from datetime import date
from pathlib import Path

import pystac
import pytest
import shapely
from PIL import Image
from pyproj import Transformer
from pystac.validation import JsonSchemaSTACValidator

from qc.models import Project
from qc.operations import sharing
from tests.imagery import NORTH, WEST, texture
from tests.qc.accepting import accept


class OfflineValidator(JsonSchemaSTACValidator):
    def _get_schema(self, uri):
        if uri not in self.schema_cache:
            extension, version = uri.split("/")[-3:-1]
            bundled = Path(pystac.__file__).parent / "extensions/json-schema" / extension / f"{version}.json"
            self.schema_cache[uri] = json.loads(bundled.read_text())
        return self.schema_cache[uri]


class ThroughClient(pystac.StacIO):
    def __init__(self, client):
        super().__init__()
        self.client = client

    def read_text(self, source, *args, **kwargs):
        text = self.client.get(str(source), headers={"accept": "application/geo+json"}).content.decode()
        document = json.loads(text)
        kind = pystac.serialization.identify_stac_object_type(document)
        OfflineValidator().validate(document, kind, "1.1.0", document.get("stac_extensions", []))
        return text

    def write_text(self, dest, txt, *args, **kwargs):
        raise AssertionError


def items_at(address, client):
    catalogue = pystac.Catalog.from_file(
        f"http://testserver/api/v1/{address}/stac/catalog.json", ThroughClient(client)
    )
    return {item.id: item for item in catalogue.get_items(recursive=True)}


def test_accepted_sheets_are_a_valid_catalogue_by_login_and_by_token(
    project, deliver, people, client_of, tmp_path
):
    by_login = f"projects/{project.pk}", client_of("client")
    assert items_at(*by_login) == {}
    accept(deliver("a", texture(seed=1)), people, "2020-05-01")
    accept(deliver("a", texture(seed=2)), people, "2023-06-02")
    accept(deliver("łąka", west=WEST + 64), people)
    deliver("unaccepted", west=WEST + 128)

    items = items_at(*by_login)
    assert {name: item.collection_id for name, item in items.items()} == {
        "a-v1": "year-2020",
        "a-v2": "year-2023",
        "łąka-v1": "undated",
    }
    flown, undated = items["a-v2"], items["łąka-v1"]
    times = flown.common_metadata
    assert times.start_datetime.date() == times.end_datetime.date() == date(2023, 6, 2)
    assert (undated.datetime, undated.properties["orthoqc:flight_date_stated"]) == (None, False)
    assert undated.common_metadata.start_datetime.year == 1900
    assert undated.get_collection().extent.temporal.intervals == [[None, None]]
    centre = Transformer.from_crs(2180, 4326, always_xy=True).transform(WEST + 32, NORTH - 32)
    assert shapely.geometry.shape(flown.geometry).centroid.coords[0] == pytest.approx(centre, abs=1e-7)
    assert set(flown.assets) == {"thumbnail"}

    Project.objects.update(client_downloads=True)
    _, token = sharing.create_link(project, people["client"], "GIS", downloads=True)
    stranger = client_of("stranger")
    items = items_at(f"shared/{token}", stranger)
    original = items["łąka-v1"].assets["image"]
    content = stranger.get(original.href).getvalue()
    assert content == (tmp_path / "łąka.tif").read_bytes()
    assert original.extra_fields["file:checksum"] == "1220" + hashlib.sha256(content).hexdigest()
    thumbnail = Image.open(io.BytesIO(stranger.get(items["a-v1"].assets["thumbnail"].href).content))
    assert thumbnail.convert("RGB").tobytes() == texture(seed=1).transpose(1, 2, 0).tobytes()
