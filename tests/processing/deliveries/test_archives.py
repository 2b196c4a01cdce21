import resource
import struct
import subprocess
import zipfile

import pytest

from processing.deliveries.contents import gather
from processing.errors import InputError
from tests.commands import ORTHOQC
from tests.imagery import write_sheet


@pytest.fixture
def sheet(tmp_path):
    return write_sheet(tmp_path / "source.tif").read_bytes()


def pack(path, members, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(path, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return path


def unpacked(path):
    scratch = path.with_name("scratch")
    scratch.mkdir()
    return gather([path], scratch)


def test_images_come_out_whole_with_their_sidecars_and_nothing_else(tmp_path, sheet):
    members = {"d/a.tif": sheet, "d/A.TFW": "", "__MACOSX/d/._a.tif": "x", "d/report.pdf": "x", "a.md5": ""}
    contents = unpacked(pack(tmp_path / "d.zip", members))
    [image] = contents.images
    assert (image.path.read_bytes(), image.sidecars.world.name) == (sheet, "A.TFW")
    assert ([path.name for path in contents.checksum_lists], contents.refusals) == (["a.md5"], [])


@pytest.mark.parametrize("written", ["Łódź".encode("cp852"), "Łódź".encode(), "Ło\u0301dz\u0301".encode()])
def test_polish_names_are_read_though_the_archive_does_not_say_their_encoding(tmp_path, sheet, written):
    stand_in = "q" * len(written)
    path = pack(tmp_path / "d.zip", {f"{stand_in}.tif": sheet})
    path.write_bytes(path.read_bytes().replace(f"{stand_in}.tif".encode(), written + b".tif"))
    assert [image.path.name for image in unpacked(path).images] == ["Łódź.tif"]


@pytest.mark.parametrize("name", ["../../a.tif", "/a.tif", "..\\..\\a.tif"])
def test_nothing_is_written_outside_the_folder(tmp_path, sheet, name):
    [image] = unpacked(pack(tmp_path / "d.zip", {name: sheet})).images
    assert image.path.resolve().parent.parent == tmp_path / "scratch"


def test_a_corrupt_member_is_named_and_the_rest_goes_on(tmp_path, sheet):
    path = pack(tmp_path / "d.zip", {"a.tif": sheet, "b.tif": sheet, "c.zip": ""}, zipfile.ZIP_STORED)
    content = bytearray(path.read_bytes())
    content[5000] ^= 1
    path.write_bytes(content)
    contents = unpacked(path)
    assert [image.path.name for image in contents.images] == ["b.tif"]
    corrupt, nested = (str(error) for _name, error in contents.refusals)
    assert corrupt.startswith("d.zip: a.tif is corrupt")
    assert nested.startswith("d.zip: c.zip is an archive within an archive")


def test_a_truncated_archive_is_named(tmp_path, sheet):
    path = pack(tmp_path / "d.zip", {"a.tif": sheet})
    path.write_bytes(path.read_bytes()[:-200])
    with pytest.raises(InputError, match=r"d\.zip is truncated"):
        unpacked(path)


def test_an_archive_past_its_limit_is_refused_from_its_directory(tmp_path):
    path = pack(tmp_path / "d.zip", {"a.tif": b"\0" * 1000})
    # Its data is far shorter than this, so unpacking would call it corrupt.
    path.write_bytes(path.read_bytes().replace(struct.pack("<I", 1000), struct.pack("<I", 3 * 1024**3)))
    result = subprocess.run(
        [ORTHOQC, "check", path],
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (1536 * 1024**2,) * 2),
    )
    assert result.returncode == 2
    assert "d.zip unpacks to 3.0 GB: its limit is 2.0 GB" in result.stderr
