"""Files sent in chunks, as the page sends them."""

import hashlib
import io
import zipfile
from datetime import timedelta
from itertools import permutations

import pytest
from django.utils import timezone
from PIL import Image

from qc import storage
from qc.models import Job, SheetVersion, Upload
from qc.operations import transfers
from tests.imagery import NORTH, WEST, texture, write_sheet
from tests.qc.results import check_of, finish_all, said

WORLD = f"0,25\n0\n0\n-0,25\n{WEST + 0.125}\n{NORTH - 0.125}\n".encode()


@pytest.fixture
def sheet(tmp_path):
    return write_sheet(tmp_path / "source.tif").read_bytes()


@pytest.fixture
def sender(client_of, delivery):
    return lambda role="agency": Sender(client_of(role), f"/api/v1/deliveries/{delivery.pk}/")


class Sender:
    def __init__(self, client, base):
        self.client, self.base = client, base

    def announce(self, path, size, modified=1):
        facts = {"path": path, "size_bytes": size, "modified": modified}
        return self.client.post(f"{self.base}uploads/", facts, format="json").json()

    def chunk(self, upload, offset, content):
        url, kind = f"/api/v1/uploads/{upload['id']}/", "application/offset+octet-stream"
        return self.client.generic("PATCH", url, content, kind, headers={"Upload-Offset": str(offset)})

    def hand_in(self, *uploads):
        ids = [upload["id"] for upload in uploads]
        response = self.client.post(f"{self.base}hand-ins/", {"uploads": ids}, format="json")
        finish_all()
        return response

    def send(self, path, content):
        upload = self.announce(path, len(content), modified=hash(content) % 10**9)
        self.chunk(upload, 0, content)
        self.response = self.hand_in(upload)
        return upload


def stored(version):
    return storage.original_path(version.original_folder, version.file_name).read_bytes()


def test_a_broken_transfer_goes_on_where_it_stopped(sender, sheet):
    send = sender("contractor")
    upload = send.announce("a.tif", len(sheet))
    send.chunk(upload, 0, sheet[:1000])
    assert "not arrived whole" in send.hand_in(upload).json()["detail"]
    assert send.announce("a.tif", len(sheet)) == {**upload, "received_bytes": 1000}
    repeated = send.chunk(upload, 0, sheet[:1000])
    assert (repeated.status_code, repeated["Upload-Offset"]) == (409, "1000")
    assert send.chunk(upload, 1000, sheet[1000:] + b"x").status_code == 400
    assert send.chunk(upload, 1000, sheet[1000:]).status_code == 204
    for _time in range(2):
        send.hand_in(upload)
    assert stored(SheetVersion.objects.get()) == sheet
    assert send.announce("a.tif", len(sheet))["job"] == Job.objects.get(kind="sheet").pk


def test_a_file_that_has_changed_starts_again(sender, sheet):
    send = sender()
    send.chunk(send.announce("a.tif", len(sheet)), 0, sheet[:1000])
    assert send.announce("a.tif", len(sheet), modified=2)["received_bytes"] == 0


def test_what_is_too_large_or_only_lies_in_the_folder_is_not_sent(sender):
    assert "limit of 64 GB" in sender().announce("a.tif", 64 * 1024**3 + 1)["detail"]
    assert "usable file name" in sender().announce("../a.tif", 1)["detail"]
    assert [sender().announce(path, 1)["wanted"] for path in ("d/x.pdf", "a.tif.ovr")] == [False, False]
    assert not Upload.objects.exists()


@pytest.mark.parametrize("order", list(permutations(range(3))))
def test_sidecars_find_their_image_in_any_order(sender, order):
    image = io.BytesIO()
    Image.fromarray(texture().transpose(1, 2, 0)).save(image, "PNG")
    files = [("Łódź 1.png", image.getvalue()), ("ŁÓDŹ 1.PGW", WORLD), ("łódź 1.prj", b"EPSG:2180")]
    send = sender()
    for index in order:
        send.send(*files[index])
    version = SheetVersion.objects.get(current=True)
    assert (version.west, version.north, stored(version)) == (WEST, NORTH, image.getvalue())
    assert check_of(version, "file.crs").verdict == "pass"
    assert not Upload.objects.filter(job=None).exists()


def test_an_image_is_not_sent_again_after_its_sidecars_and_checksum(sender, tmp_path):
    image = write_sheet(tmp_path / "bare.tif", crs=None).read_bytes()
    send = sender()
    send.send("a.tif.md5", hashlib.md5(image).hexdigest().encode())
    upload = send.send("a.tif", image)
    for _time in range(3):
        send.send("a.prj", b"EPSG:2180")
        assert send.announce("a.tif", len(image), hash(image) % 10**9)["id"] == upload["id"]
    send.send("a.tif", image)
    assert list(SheetVersion.objects.get(current=True).sidecars) == ["a.prj"]


def test_an_image_that_differs_from_a_later_list_can_be_sent_again(sender, sheet):
    send = sender()
    upload = send.announce("a.tif", len(sheet))
    send.chunk(upload, 0, sheet[:-1] + b"\x07")
    send.hand_in(upload)
    send.send("MD5SUMS", f"{hashlib.md5(sheet).hexdigest()}  a.tif".encode())
    assert send.announce("a.tif", len(sheet))["received_bytes"] == 0


def test_an_archive_is_unpacked_and_its_list_verified(sender, sheet, tmp_path, settings):
    other = write_sheet(tmp_path / "b.tif", texture(seed=1), west=WEST + 64).read_bytes()
    listing = "".join(f"{hashlib.md5(sheet).hexdigest()}  {name}.tif\n" for name in "abc")
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in {"d/a.tif": sheet, "d/b.tif": other, "MD5SUMS": listing}.items():
            archive.writestr(name, content)
    send = sender("contractor")
    send.send("d.zip", packed.getvalue())
    a, b = SheetVersion.objects.order_by("file_name")
    assert (stored(a), stored(b)) == (sheet, other)
    assert [check_of(version, "file.checksum").verdict for version in (a, b)] == ["pass", "fail"]
    assert "says: b.tif (1 of 2 files)" in said(Job.objects.get(file_name="MD5SUMS"))
    assert [job.file_name for job in Job.objects.filter(kind="checksums")] == ["MD5SUMS"]
    assert not [*settings.ORTHOQC_HOME.rglob("*.zip"), *settings.ORTHOQC_HOME.glob("tmp/*")]

    send.send("d.zip.sha256", hashlib.sha256(packed.getvalue()).hexdigest().encode())
    assert said(Job.objects.get(file_name="d.zip.sha256")) == "Files that agree with their checksums: 1."


def test_a_list_sent_first_waits_until_the_file_agrees(sender, sheet, tmp_path):
    def verdicts():
        checks = SheetVersion.objects.get(current=True).checks
        return [check.verdict for check in checks if check.id == "file.checksum"]

    send = sender()
    send.send("SHA256SUMS", f"{hashlib.sha256(sheet).hexdigest()} *A.TIF".encode())
    assert said(Job.objects.get()) == "Listed, and not delivered: A.TIF (1)."
    send.send("a.tif", sheet[:-1] + b"\x07")
    assert verdicts() == ["fail"]
    send.send("a.tif", sheet)
    assert verdicts() == ["pass"]
    send.send("a.tif", write_sheet(tmp_path / "corrected.tif", texture(seed=1)).read_bytes())
    assert verdicts() == []


@pytest.mark.parametrize(
    ("role", "name"), [("reviewer", "a.tif"), ("reviewer", "a.tfw"), ("contractor", "p.csv")]
)
def test_each_role_hands_in_only_its_own_kind_of_file(sender, sheet, project, role, name):
    sender(role).send(name, sheet)
    assert not project.sheets.exists()
    assert not Upload.objects.exclude(waits_for="").exists()


def test_a_table_is_previewed_and_saved_as_the_user_chose(sender, project):
    send = sender("reviewer")
    url = f"/api/v1/uploads/{send.send('p.txt', b'007 299970,25 500010,5')['id']}/points/"
    guessed = send.client.get(url).json()
    assert (guessed["undecided"], guessed["points"][0]["easting"]) == (True, 299970.25)
    assert send.client.get(url, {"swap": "true"}).json()["points"][0]["easting"] == 500010.5
    assert "not a known coordinate system" in send.client.get(url, {"source_crs": "x"}).json()["detail"]
    assert not project.points.exists()
    send.client.post(url, {"order": "easting_first", "swap": True}, format="json")
    finish_all()
    assert list(project.points.values_list("name", "easting", "northing")) == [("007", 500010.5, 299970.25)]


def test_abandoned_files_go_after_two_weeks_and_sheets_stay(sender, sheet, settings):
    send = sender()
    send.send("good.tif", sheet)
    send.send("cut.tif", sheet[:9000])
    send.announce("half.tif", 5)
    for days, left in ((13, {"good.tif", "cut.tif", "half.tif"}), (15, {"good.tif"})):
        then = timezone.now() - timedelta(days=days)
        Upload.objects.update(created_at=then)
        Job.objects.update(heard_at=then)
        transfers.discard_abandoned()
        files = [
            *settings.ORTHOQC_HOME.glob("originals/**/*.tif"),
            *settings.ORTHOQC_HOME.glob("uploads/*/*"),
        ]
        assert {path.name for path in files} == left
