import os

import pytest

from processing.errors import InputError
from processing.rasters.discovery import find_images
from processing.sheets.measuring import measure_sheet
from tests.imagery import texture, write_sheet

VRT = (
    '<VRTDataset rasterXSize="256" rasterYSize="256"><VRTRasterBand dataType="Byte" band="1"><SimpleSource>'
    '<SourceFilename relativeToVRT="1">good.tif</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>'
)


def refusal(path):
    with pytest.raises(InputError) as caught:
        measure_sheet(*find_images([path]))
    assert str(path.parent) not in str(caught.value)
    return str(caught.value)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        ("id,x,y", "is not an image"),
        (VRT, "is not an image"),
        ("II*\0junk", "is truncated"),
    ],
    ids=["empty", "text", "vrt", "junk"],
)
def test_what_is_no_image(tmp_path, content, cause):
    write_sheet(tmp_path / "good.tif")
    (tmp_path / "a.tif").write_text(content)
    assert refusal(tmp_path / "a.tif").startswith(f"a.tif {cause}")


@pytest.mark.parametrize("kept", [0.001, 0.5, 0.98])
@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("a.tif", {}),
        ("a.tif", {"compress": "deflate", "tiled": True}),
        ("a.tif", {"compress": "jpeg"}),
        ("a.jpg", {"driver": "JPEG"}),
        ("a.png", {"driver": "PNG"}),
        ("a.jp2", {"driver": "JP2OpenJPEG"}),
    ],
    ids=str,
)
def test_a_truncated_file_is_never_measured(tmp_path, name, options, kept):
    path = write_sheet(tmp_path / name, **options)
    os.truncate(path, int(path.stat().st_size * kept))
    assert refusal(path).startswith(f"{name} is truncated or corrupt")


@pytest.mark.parametrize("dtype", ["float32", "int16"])
def test_other_types_of_value(tmp_path, dtype):
    assert f"a.tif holds {dtype} values" in refusal(write_sheet(tmp_path / "a.tif", texture().astype(dtype)))


def test_a_name_in_a_legacy_code_page(tmp_path):
    path = write_sheet(tmp_path / "a.tif").rename(tmp_path / os.fsdecode("Łódź.tif".encode("cp1250")))
    assert "Rename" in refusal(path)


@pytest.mark.parametrize("name", ["Łódź 1.tif", "a#1?.tif", "a!b;c%20.TIF"])
def test_odd_names_are_read(tmp_path, name):
    write_sheet(tmp_path / "a.tif").rename(tmp_path / name)
    assert measure_sheet(*find_images([tmp_path])).record.valid_pixels == 65536


def test_folders_yield_each_image_once(tmp_path):
    (tmp_path / "deep").mkdir()
    for name in ("a.TIF", "a.tfw", "a.TIF.ovr", "._a.tif", "notes.txt", "deep/b.ecw"):
        (tmp_path / name).touch()
    images = find_images([tmp_path, tmp_path / "a.TIF", tmp_path / "a.tfw"])
    assert [image.path.name for image in images] == ["a.TIF", "b.ecw"]
