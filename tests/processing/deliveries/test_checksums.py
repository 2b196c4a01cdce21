import subprocess

import pytest

from processing.deliveries.checksums import is_checksum_list, read_checksum_list
from processing.errors import InputError

NAME = "Łódź 1.tif"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1250"])
@pytest.mark.parametrize("command", ["sha256sum", "md5sum -b", "sha1sum --tag", "sha512sum"])
def test_a_list_by_the_usual_tools_tells_the_file_from_a_damaged_one(tmp_path, command, encoding):
    (tmp_path / "rgb").mkdir()
    file = tmp_path / "rgb" / NAME
    file.write_bytes(b"picture")
    text = subprocess.check_output([*command.split(), f"./rgb/{NAME}"], cwd=tmp_path, text=True)
    path = tmp_path / "sumy.txt"
    path.write_text(f"# made today\n\n{text}", encoding, newline="\r\n")
    assert is_checksum_list(path)
    [listed] = read_checksum_list(path)
    assert (listed.name, listed.matches(file)) == (NAME, True)
    file.write_bytes(b"pictura")
    assert not listed.matches(file)


def test_a_bare_digest_is_that_of_the_file_it_is_named_after(tmp_path):
    (tmp_path / "a.tif.md5").write_text("900150983CD24FB0D6963F7D28E17F72\n")  # RFC 1321, of "abc"
    (tmp_path / "a.tif").write_text("abc")
    [listed] = read_checksum_list(tmp_path / "a.tif.md5")
    assert (listed.name, listed.matches(tmp_path / "a.tif")) == ("a.tif", True)


def test_a_bad_line_is_named(tmp_path):
    (tmp_path / "MD5SUMS").write_text(f"{'0' * 32}  a.tif\n{'0' * 31}  b.tif\n")
    with pytest.raises(InputError, match="MD5SUMS, line 2"):
        read_checksum_list(tmp_path / "MD5SUMS")


def test_a_table_of_points_is_no_list(tmp_path):
    (tmp_path / "points.txt").write_text("007 500010.25 299970.25\n")
    assert not is_checksum_list(tmp_path / "points.txt")
