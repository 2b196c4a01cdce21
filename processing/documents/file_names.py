"""File names from users' text, which any file system takes and which cannot leave their folder."""

import re
import unicodedata
from collections.abc import Iterable

LONGEST_BYTES = 150  # of the usual 255, which leaves room for a number and an ending
DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)  # Windows reserves these


def safe_name(text: str) -> str:
    """Letters, digits and `-_.()` stay; each run of anything else becomes one `_`."""
    name = re.sub(r"[^\w.()-]+", "_", unicodedata.normalize("NFC", text))
    name = re.sub(r"\.{2,}", ".", name).lstrip(".-")
    name = name.encode()[:LONGEST_BYTES].decode(errors="ignore").rstrip(".")
    return f"_{name}" if not name or DEVICE.match(name) else name


def unique_names(names: Iterable[str]) -> list[str]:
    """Safe names in the same order, distinct even where case is ignored. Add the endings afterwards.

    A name that was safe already keeps its spelling before one that had to be changed.
    """
    given = list(names)
    found = [safe_name(name) for name in given]
    wanted = {name.casefold() for name in found}
    last_number: dict[str, int] = {}
    for index in sorted(range(len(given)), key=lambda each: found[each] != given[each]):
        name, key = found[index], found[index].casefold()
        if key not in last_number:
            last_number[key] = 1
            continue
        while f"{key}_{last_number[key] + 1}" in wanted:
            last_number[key] += 1
        last_number[key] += 1
        found[index] = f"{name}_{last_number[key]}"
    return found
