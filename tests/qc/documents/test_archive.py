"""The package of a delivery, read back with zipfile, bagit, pystac and GDAL."""

import hashlib
import io
import json
import zipfile
from pathlib import Path

import bagit
import numpy as np
import pdfplumber
import pystac
import pytest
import rasterio
from PIL import Image

from processing.deliveries.contents import gather
from processing.errors import InputError
from processing.production.reading import read_record
from processing.terrain.grid import Reading
from qc import storage
from qc.documents import archive
from qc.documents.commission import Commission
from qc.jobs.runner import finish_jobs
from qc.operations import decisions, folders, projects, sign_offs
from qc.production.records import import_record
from qc.terrain.files import receive_paths
from tests import terrain
from tests.imagery import NORTH, WEST, texture, write_sheet
from tests.qc.accepting import accept
from tests.qc.api.test_stac import OfflineValidator

RECORD = """
camera_kind = "digital"
documents = ["camera_calibration", "photo_list"]
[[photos]]
name = "3-0412"
date = 2024-05-31
"""


@pytest.fixture
def target(tmp_path):
    return tmp_path / "plan"


def make(delivery, target, **commission):
    return [str(note) for note in Commission(delivery, **commission).make(archive.make, target)]


def unpacked(target):
    """The payload of a bag that has proved valid."""
    with zipfile.ZipFile(io.BytesIO(b"".join(archive.stream(target)))) as file:
        assert len({name.casefold() for name in file.namelist()}) == len(file.namelist())
        file.extractall(target.with_name("unpacked"))
    [top] = target.with_name("unpacked").iterdir()
    assert bagit.Bag(str(top)).validate()
    return top / "data"


def items_in(payload):
    """By title. Each is valid, and each of its assets is there with the checksum that it states."""
    for path in (payload / "catalog.json", *payload.glob("sheets/*/item.json")):
        document = json.loads(path.read_text())
        kind = pystac.serialization.identify_stac_object_type(document)
        OfflineValidator().validate(document, kind, "1.1.0", document.get("stac_extensions", []))
        assert all(link["href"].startswith(".") for link in document["links"])
    items = list(pystac.Catalog.from_file(str(payload / "catalog.json")).get_items())
    for asset in (asset for item in items for asset in item.assets.values()):
        checksum = "1220" + hashlib.sha256(Path(asset.get_absolute_href()).read_bytes()).hexdigest()
        assert asset.extra_fields.get("file:checksum", checksum) == checksum
    return {item.properties["title"]: item for item in items}


def test_a_signed_delivery_is_packed_whole_and_alike_each_time(deliver, delivery, people, tmp_path, target):
    pixels = texture(128, 256)
    pixels[:, :64, :128] = np.reshape((200, 40, 40), (3, 1, 1))
    good, bad = deliver("good", pixels), deliver("bad", west=WEST + 500)
    (tmp_path / "record.toml").write_text(RECORD)
    import_record(delivery, None, tmp_path / "record.toml")
    model = terrain.write_tiff(tmp_path / "model.tif", terrain.plane(*terrain.nodes()))
    finish_jobs([receive_paths(delivery, None, [model], Reading())])
    good.refresh_from_db()
    accept(good, people)
    decisions.decide(bad, people["agency"], "rejected", reason="Clouds")
    finish_jobs(list(delivery.jobs.all()))
    sign_offs.sign_off(delivery, people["agency"], waiver="No survey")

    shares = []
    notes = make(delivery, target, progress=shares.append)
    assert shares == sorted(shares)
    assert (tmp_path / "good.tif").read_bytes()[-2000:] not in target.read_bytes()
    payload = unpacked(target)
    assert "DRAFT" not in payload.parent.name
    assert [path.name for path in (payload / "sheets").iterdir()] == ["good"]
    assert (payload / "sheets/good/original/good.tif").read_bytes() == (tmp_path / "good.tif").read_bytes()
    assert (payload / "terrain/model.tif").read_bytes() == model.read_bytes()
    assert [photo.name for photo in read_record(payload / "production-record.csv")[0].photos] == ["3-0412"]
    assert {"data.xlsx", "data.gpkg"} <= {path.name for path in payload.iterdir()}
    for name, word in (("sheets/good/record.pdf", "good"), ("acceptance-report.pdf", "No survey")):
        with pdfplumber.open(payload / name) as pdf:
            assert word in pdf.pages[0].extract_text()

    with Image.open(payload / "sheets/good/quick-look.jpg") as look:
        # 64 x 32 m at 1:2000 are 32 x 16 mm.
        assert (look.size, look.info["dpi"]) == ((91, 45), (72, 72))
        assert look.getpixel((20, 10)) == pytest.approx((200, 40, 40), abs=6)
    item = items_in(payload)["good"]
    assert item.properties["proj:transform"] == [0.25, 0, WEST, 0, -0.25, NORTH]
    assert item.assets["image"].extra_fields["file:checksum"] == "1220" + good.sha256

    contents = json.loads((payload / "contents.json").read_text())
    states = {each["code"]: each["state"] for each in contents["documents"]}
    included = {code for code, state in states.items() if state == "included"}
    assert included == {"sheet_record", "imagery", "photo_list", "terrain_files"}
    assert (states["camera_calibration"], states["scanning_report"]) == ("separate", "not_required")
    assert sum(state == "missing" for state in states.values()) == 8
    assert sum(note.startswith("Required, and missing") for note in notes) == 8
    assert "Required, and missing: Orientation parameters (§31.1.7)." in notes
    assert contents["left_out"] == [{"name": "bad", "status": "rejected"}]
    assert "Required, and missing: 8" in (payload / "contents.txt").read_text()

    first = b"".join(archive.stream(target))
    assert len(first) == archive.size_of(target)
    make(delivery, target)
    assert b"".join(archive.stream(target)) == first


@pytest.mark.long
def test_a_draft_with_odd_names_sidecars_and_copies(delivery, people, tmp_path, target):
    (source := tmp_path / "source").mkdir()
    names = ["Żółw 1", "żółw 1", "100%25 #%0A"]
    write_sheet(source / f"{names[0]}.tif", texture(64, 64, seed=1))
    write_sheet(source / f"{names[1]}.tiff", texture(64, 64, seed=2), west=WEST + 100, compress="lzw")
    Image.fromarray(texture(64, 64).transpose(1, 2, 0)).save(source / f"{names[2]}.jpg")
    (source / f"{names[2]}.jgw").write_text("0.25\n0\n0\n-0.25\n500200.125\n299999.875\n")
    for path in sorted(source.glob("*.tif*")) + list(source.glob("*.jpg")):
        folders.import_contents(delivery, None, gather([path], tmp_path))
    for version in delivery.versions.all():
        accept(version, people)

    make(delivery, target, user=people["contractor"], options={"uncompressed": True})
    assert archive.size_of(target) is None
    payload = unpacked(target)
    assert payload.parent.name.endswith("-DRAFT")
    assert (payload / "contents.txt").read_text("utf-8-sig").startswith("DRAFT")
    packed = sorted(path.read_bytes() for path in payload.glob("sheets/*/original/*"))
    assert packed == sorted(path.read_bytes() for path in source.iterdir())
    contents = json.loads((payload / "contents.json").read_text())
    assert [each["delivered_as"] for each in contents["renamed"]] == [f"{names[2]}.jpg", f"{names[2]}.jgw"]
    items = items_in(payload)
    assert ["uncompressed" in items[name].assets for name in names] == [False, True, True]
    for name in names[1:]:
        image, copy = (items[name].assets[key].get_absolute_href() for key in ("image", "uncompressed"))
        with rasterio.open(image) as original, rasterio.open(copy) as plain:
            assert (plain.compression, plain.crs, plain.transform) == (None, "EPSG:2180", original.transform)
            assert np.array_equal(plain.read(), original.read())


@pytest.mark.long
@pytest.mark.parametrize(
    ("crs", "place", "size"),
    [
        ("EPSG:2263", {"west": 1e6, "north": 2e5, "pixel": 1}, (111, 111)),  # 256 ft are 39 mm at 1:2000
        ("EPSG:4326", {"west": 19, "north": 60, "pixel": 4e-6}, (81, 162)),  # 57 x 114 m
    ],
)
def test_a_deep_sheet_in_feet_or_degrees_has_its_quick_look(deliver, people, target, crs, place, size):
    delivery = projects.create_project(people["agency"], "Other", crs, scale=2000).deliveries.get()
    accept(deliver("a", texture().astype(np.uint16) * 16, to=delivery, crs=crs, **place), people)
    make(delivery, target)
    payload = unpacked(target)
    with Image.open(payload / "sheets/a/quick-look.jpg") as look:
        assert look.size == size
        assert 90 < np.mean(look) < 170
    assert items_in(payload)["a"].properties["proj:code"] == crs


def test_no_package_is_made_of_no_accepted_sheet_or_of_a_harmed_one(deliver, delivery, people, target):
    version = deliver("a")
    with pytest.raises(InputError, match="no accepted sheet"):
        make(delivery, target)
    accept(version, people)
    stored = storage.original_path(version.original_folder, "a.tif")
    stored.write_bytes(stored.read_bytes()[:-1] + b"\0")
    with pytest.raises(InputError, match=r"a\.tif is no longer the file that was delivered"):
        make(delivery, target)
    stored.unlink()
    with pytest.raises(InputError, match=r"a\.tif is missing"):
        make(delivery, target)
    assert not target.exists()
