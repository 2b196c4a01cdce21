import numpy as np
import pytest
from PIL import ExifTags, Image

from processing.errors import InputError
from processing.points.photos import PointNames, write_clean_copy

NAMES = PointNames(["17", "17_2", "12", "Łąka", "a", "A", "ab", "AB", "3.1"])


@pytest.mark.parametrize(
    ("file", "point"),
    [
        ("17.JPG", "17"),
        ("17_2.jpg", "17_2"),
        ("17_3.jpg", "17"),
        ("17 (2).jpg", "17"),
        ("ła\u0328ka.png", "Łąka"),
        ("A.jpg", "A"),
        ("3.1.jpg", "3.1"),
    ],
)
def test_a_file_name_tells_its_point(file, point):
    assert NAMES.shown_by(file) == point


@pytest.mark.parametrize("file", ["170.jpg", "017.jpg", "12-1.jpg", "Ab.jpg"])
def test_a_doubtful_name_is_refused(file):
    with pytest.raises(InputError, match=file):
        NAMES.shown_by(file)


@pytest.mark.parametrize("suffix", ["jpg", "png", "webp"])
def test_the_copy_is_upright_small_and_without_metadata(tmp_path, suffix):
    photo, tags = Image.new("RGB", (2000, 200), "blue"), Image.Exif()
    photo.paste("red", (0, 0, 1000, 200))
    tags[ExifTags.Base.Orientation] = 6  # its left side is the top
    tags[ExifTags.IFD.GPSInfo] = {ExifTags.GPS.GPSLatitude: (52.0, 13.0, 5.0)}
    photo.save(source := tmp_path / f"p.{suffix}", exif=tags, comment="secret", xmp=b"secret")
    write_clean_copy(source, target := tmp_path / "clean.jpg")
    with Image.open(target) as clean:
        assert (clean.size, dict(clean.getexif())) == ((160, 1600), {})
        assert clean.getpixel((80, 100)) == pytest.approx((255, 0, 0), abs=5)
    assert b"secret" not in target.read_bytes()


@pytest.mark.parametrize(
    ("pixels", "level"), [(np.full((8, 8), 128 * 257, np.uint16), 128), (np.zeros((8, 8, 4), np.uint8), 255)]
)
def test_deep_and_transparent_pictures_look_as_they_should(tmp_path, pixels, level):
    Image.fromarray(pixels).save(tmp_path / "p.png")
    write_clean_copy(tmp_path / "p.png", tmp_path / "clean.jpg")
    with Image.open(tmp_path / "clean.jpg") as clean:
        assert clean.getpixel((4, 4)) == (level,) * 3


def test_a_cut_or_huge_picture_is_refused(tmp_path):
    Image.effect_noise((200, 200), 50).save(cut := tmp_path / "cut.jpg")
    cut.write_bytes(cut.read_bytes()[:2000])
    Image.new("1", (9000, 9000)).save(huge := tmp_path / "huge.png")
    for path, cause in ((cut, "cut short"), (huge, "80 megapixels")):
        with pytest.raises(InputError, match=cause):
            write_clean_copy(path, tmp_path / "clean.jpg")
