"""Setting a long PDF in parts.

Typst holds some MB for each page that it lays out, but little for a finished page that it only places.
"""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import typst

from processing.documents.typesetting import typeset


def set_part(
    template: str, data: Mapping[str, Any], folder: Path, name: str, titles: Sequence[str]
) -> list[dict[str, Any]]:
    """Its pages, for `place-pages` of house.typ. `titles` are those of its first-level headings."""
    typeset(template, data, folder, folder / name)
    source = str(folder / f"{template}.typ")
    starts, count = json.loads(
        typst.query(source, "<extent>", "value", one=True, root=str(folder), ignore_system_fonts=True)
    )
    placed = list(zip(starts, titles, strict=True))
    return [
        {"part": name, "page": page, "titles": [title for start, title in placed if start == page]}
        for page in range(1, count + 1)
    ]
