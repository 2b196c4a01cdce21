"""Setting any number of records as one PDF.

Typst holds about 2 MB for each page that it lays out, but little for a finished page that it only places.
"""

import json
from collections.abc import Iterator, Mapping
from itertools import islice
from pathlib import Path
from typing import Any

import typst

from processing.documents.typesetting import typeset

BATCH_SHEETS = 10


def bind(common: Mapping[str, Any], records: Iterator[Mapping[str, Any]], folder: Path, target: Path) -> None:
    batch = list(islice(records, BATCH_SHEETS + 1))
    if len(batch) <= BATCH_SHEETS:
        typeset("record", {**common, "sheets": batch, "part": False}, folder, target)
        return
    pages: list[dict[str, Any]] = []
    while batch:
        part = f"part-{len(pages)}.pdf"
        typeset("record", {**common, "sheets": batch, "part": True}, folder, folder / part)
        starts, count = _extent(folder)
        names = dict(zip(starts, (record["name"] for record in batch), strict=True))
        pages += [{"part": part, "page": page, "name": names.get(page)} for page in range(1, count + 1)]
        batch = list(islice(records, BATCH_SHEETS))
    typeset("records", {"head": common["head"], "pages": pages}, folder, target)


def _extent(folder: Path) -> tuple[list[int], int]:
    """Of the part just set: the page on which each record starts, and the number of pages."""
    source = str(folder / "record.typ")
    starts, count = json.loads(
        typst.query(source, "<extent>", "value", one=True, root=str(folder), ignore_system_fonts=True)
    )
    return starts, count
