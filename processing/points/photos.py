"""Field photos: which point each shows, and a copy that holds nothing but its pixels."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path, PurePath

from PIL import Image, ImageOps, UnidentifiedImageError

from processing.errors import InputError
from processing.messages import gettext_noop as _

FORMATS = ("JPEG", "PNG", "WEBP")
MAX_MEGABYTES = 40
MAX_MEGAPIXELS = 80
LONGER_SIDE_PX = 1600
# "17_b" and "17 (2)" are more photos of point 17. A hyphen or a dot is too often part of a name.
SUFFIX = re.compile(r"(_[^_]*| ?\(\d+\))$")


class PointNames:
    def __init__(self, names: Iterable[str]) -> None:
        self._spellings: dict[str, list[str]] = defaultdict(list)
        for name in names:
            self._spellings[_folded(name)].append(name)

    def shown_by(self, file_name: str) -> str:
        stem = PurePath(file_name).stem
        for wanted in (stem, SUFFIX.sub("", stem)):
            found = self._spellings.get(_folded(wanted), [])
            if wanted in found:
                return wanted
            if len(found) == 1:
                return found[0]
            if found:
                raise InputError(
                    _("%(file)s fits several points: %(names)s."), file=file_name, names=", ".join(found)
                )
        raise InputError(_("%(file)s is not named after a check point."), file=file_name)


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).strip().casefold()


def write_clean_copy(source: Path, target: Path) -> None:
    """An upright JPEG without metadata: a camera's GPS tags would give the point away."""
    if source.stat().st_size > MAX_MEGABYTES * 1_000_000:
        raise InputError(_("%(file)s is larger than %(most)d MB."), file=source.name, most=MAX_MEGABYTES)
    too_large = InputError(
        _("%(file)s has more than %(most)d megapixels."), file=source.name, most=MAX_MEGAPIXELS
    )
    try:
        with Image.open(source, formats=FORMATS) as photo:
            if photo.width * photo.height > MAX_MEGAPIXELS * 1_000_000:
                raise too_large
            clean = _pixels_of(photo)
    except (Image.DecompressionBombError, Image.DecompressionBombWarning) as error:
        raise too_large from error
    except UnidentifiedImageError as error:
        raise InputError(_("%(file)s is not a JPEG, PNG or WebP picture."), file=source.name) from error
    except (OSError, SyntaxError, ValueError) as error:
        raise InputError(_("%(file)s is damaged or cut short."), file=source.name) from error
    clean.save(target, "JPEG", quality=85)


def _pixels_of(photo: Image.Image) -> Image.Image:
    photo.draft(None, (LONGER_SIDE_PX, LONGER_SIDE_PX))
    ImageOps.exif_transpose(photo, in_place=True)
    if photo.mode == "I;16":
        photo = photo.point(lambda level: level / 257).convert("L")
    small = photo.convert("RGBA")
    small.thumbnail((LONGER_SIDE_PX, LONGER_SIDE_PX))
    # A new image, because Pillow carries some metadata along with a converted one.
    clean = Image.new("RGB", small.size, "white")
    clean.paste(small, mask=small)
    return clean
