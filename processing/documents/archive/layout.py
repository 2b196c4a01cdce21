"""Where each file lies in the payload, under names that every file system and BagIt reader takes."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import count

from processing.documents.file_names import DEVICE

CONTENTS_TEXT, CONTENTS_JSON, CATALOGUE = "contents.txt", "contents.json", "catalog.json"
REPORT, WORKBOOK, GEOPACKAGE = "acceptance-report.pdf", "data.xlsx", "data.gpkg"
PRODUCTION_TABLE, PRODUCTION_JSON = "production-record.csv", "production-record.json"
SHEETS, TERRAIN = "sheets", "terrain"
# In a sheet's folder.
ORIGINAL, UNCOMPRESSED = "original", "uncompressed"
RECORD, METADATA, QUICK_LOOK, ITEM = "record.pdf", "metadata.xml", "quick-look.jpg", "item.json"

# What Windows refuses; "#", which ends a link; and "%", on whose escaping RFC 8493 and its readers differ.
UNPORTABLE = re.compile(r'[<>:"/\\|?*#%\x00-\x1f]|[. ]$')


def portable_name(name: str) -> str:
    """Character by character, so that a sidecar still has its image's name."""
    name = UNPORTABLE.sub("_", unicodedata.normalize("NFC", name))
    return f"_{name}" if DEVICE.match(name) else name


def lodge(folder: str, names: Iterable[str]) -> dict[str, str]:
    """Each name's path. One that would overwrite another goes to `folder-2`, and its sidecars with it."""
    families: dict[tuple[str, int], list[str]] = defaultdict(list)
    seen: Counter[tuple[str, str]] = Counter()
    for name in sorted(names):
        stem = name.partition(".")[0]
        seen[stem, _key(name)] += 1
        families[stem, seen[stem, _key(name)]].append(name)
    taken: dict[int, set[str]] = defaultdict(set)
    paths: dict[str, str] = {}
    for family in families.values():
        keys = set(map(_key, family))
        number = next(number for number in count(1) if keys.isdisjoint(taken[number]))
        taken[number] |= keys
        home = folder if number == 1 else f"{folder}-{number}"
        paths |= {name: f"{home}/{portable_name(name)}" for name in family}
    return paths


def _key(name: str) -> str:
    return portable_name(name).casefold()
