"""Streaming a plan, read back with zipfile and bagit."""

import io
import os
import tempfile
import tracemalloc
import zipfile
import zlib
from dataclasses import asdict
from datetime import UTC, datetime
from types import SimpleNamespace

import bagit
import pytest

from processing.documents.archive.bag import bag_size, stream_bag
from processing.documents.archive.fixity import CHUNK_BYTES, chunks_of, fixity_of
from processing.documents.archive.plan import Copy, Original, Plan, packing
from processing.documents.archive.zipping import Member, zipped, zipped_size
from processing.errors import InputError
from processing.rasters.discovery import with_sidecars
from processing.rasters.header import read_header
from tests.imagery import write_sheet


class Store:
    def __init__(self, root):
        self.root, self.target, self.scratch = root, root / "plan", root / "scratch"
        self.scratch.mkdir()

    def prepare(self, *paths, copies=False):
        plan = Plan("bag", "2024-05-31T10:20:30+00:00", {"External-Description": "one\nPayload-Oxum: 1.1"})
        for path in paths:
            plan.originals.append(Original(path.name, "", path.name, fixity_of(chunks_of(path))))
            if copies:
                header = asdict(read_header(*with_sidecars([path]))[0])
                plan.copies.append(Copy(f"copies/{path.name}", "", path.name, [], header, "EPSG:2180"))
        with packing(plan, self.target) as packer:
            packer.add("żółw 1.txt", b"a small part")

    def stream(self):
        def scratch():
            return tempfile.TemporaryDirectory(dir=self.scratch)

        return stream_bag(self.target, lambda folder, name: self.root / name, scratch)


@pytest.fixture
def store(tmp_path):
    return Store(tmp_path)


@pytest.fixture
def original(store):
    path = write_sheet(store.root / "a.tif")
    store.prepare(path)
    return path


def test_the_bag_is_valid_and_as_long_as_foretold(store, original):
    content = b"".join(store.stream())
    assert len(content) == bag_size(store.target)
    with zipfile.ZipFile(io.BytesIO(content)) as file:
        kinds = {(each.compress_type, each.date_time) for each in file.infolist()}
        file.extractall(store.root)
    assert kinds == {(zipfile.ZIP_STORED, (2024, 5, 31, 10, 20, 30))}
    bag = bagit.Bag(str(store.root / "bag"))
    assert bag.validate()
    assert bag.info["Payload-Oxum"] == f"{original.stat().st_size + 12}.2"
    assert (store.root / "bag/data/a.tif").read_bytes() == original.read_bytes()


@pytest.mark.parametrize(
    ("harm", "cause"), [(os.unlink, "is missing"), (lambda path: os.truncate(path, 9), "is no longer")]
)
def test_an_original_that_is_gone_is_refused_before_the_first_byte(store, original, harm, cause):
    harm(original)
    with pytest.raises(InputError, match=f"a.tif {cause}"):
        store.stream()


@pytest.mark.parametrize("change", [lambda old: old[::-1], lambda old: old + b"!", lambda old: old[:-1]])
def test_an_original_that_changes_under_way_leaves_neither_zip_nor_bag(store, original, change):
    chunks, sent = store.stream(), io.BytesIO()
    original.write_bytes(change(original.read_bytes()))
    with pytest.raises(InputError, match=r"a\.tif is no longer"):
        sent.writelines(chunks)
    assert not zipfile.is_zipfile(sent)
    assert b"bagit.txt" not in sent.getvalue()


@pytest.mark.usefixtures("original")
@pytest.mark.parametrize("change", [lambda old: old[:-30], lambda old: old.replace(b"small", b"other")])
def test_a_damaged_plan_is_refused(store, change):
    store.target.write_bytes(change(store.target.read_bytes()))
    with pytest.raises(InputError, match="Make it again"):
        list(store.stream())


def test_the_disk_holds_one_copy_at_a_time_and_none_after_a_download_is_given_up(store):
    store.prepare(*(write_sheet(store.root / f"{name}.tif", compress="lzw") for name in "abc"), copies=True)
    assert bag_size(store.target) is None
    assert {len(list(store.scratch.rglob("*.tif"))) for _chunk in store.stream()} == {0, 1}
    chunks = store.stream()
    next(chunk for chunk in chunks if b"copies/b.tif" in chunk)
    chunks.close()
    assert not any(store.scratch.iterdir())


def test_a_copy_that_the_disk_cannot_hold_is_refused_before_the_first_byte(store, monkeypatch):
    store.prepare(write_sheet(store.root / "a.tif", compress="lzw"), copies=True)
    monkeypatch.setattr("shutil.disk_usage", lambda folder: SimpleNamespace(free=256 * 256 * 3 - 1))
    with pytest.raises(InputError, match=r"no room for the uncompressed copy of a\.tif"):
        store.stream()


def test_memory_does_not_grow_with_an_original(store):
    (path := store.root / "large.tif").touch()
    os.truncate(path, 24 * CHUNK_BYTES)
    store.prepare(path)
    tracemalloc.start()
    length = sum(map(len, store.stream()))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert length == bag_size(store.target)
    assert peak < 4 * CHUNK_BYTES


def test_a_file_beyond_4_gib_is_found(tmp_path):
    moment, size = datetime(2024, 5, 31, tzinfo=UTC), 5 * 1024**3
    members = [Member("large", size, 0, [b""]), Member("last", 3, zlib.crc32(b"end"), [b"end"])]
    with (path := tmp_path / "sparse.zip").open("wb") as file:
        for chunk in zipped(members, moment):
            file.write(chunk) if chunk else file.seek(size, os.SEEK_CUR)
    assert path.stat().st_size == zipped_size(members, moment)
    with zipfile.ZipFile(path) as file:
        assert (file.getinfo("large").file_size, file.read("last")) == (size, b"end")
    path.unlink()
