"""How the spelling of a sheet's name varies, and where the name ends in a file's name."""

import re
import unicodedata

SEPARATOR = r"[\s._-]"
DASHES = dict.fromkeys([*range(0x2010, 0x2016), 0x2212, 0x00AD], "-")
NEXT_PART = re.compile(
    rf"({SEPARATOR}*)(?:\(\s*\d+\s*\)|(?:\d{{1,3}}|[a-d]{{1,2}}\d*|[ivx]+)(?![^\W_]))", re.IGNORECASE
)


def plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).translate(DASHES).strip()


def goes_on(text: str, start: int, end: int) -> bool:
    """Whether `text[start:end]` is only the beginning of a longer name: `-2` goes on, `_2` is a suffix."""
    part = NEXT_PART.match(text, end)
    return part is not None and ("_" not in part[1] or "_" in text[start:end])
