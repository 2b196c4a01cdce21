"""Setting a long PDF in parts.

Typst holds some MB for each page that it lays out, but little for a finished page that it only places.
"""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import typst

from processing.documents.typesetting import typeset


def set_part(template: str, data: Mapping[str, Any], folder: Path, name: str) -> tuple[list[int], int]:
    """The page of each first-level heading and the number of pages, which `extent` of house.typ tells."""
    typeset(template, data, folder, folder / name)
    source = str(folder / f"{template}.typ")
    starts, count = json.loads(
        typst.query(source, "<extent>", "value", one=True, root=str(folder), ignore_system_fonts=True)
    )
    return starts, count
