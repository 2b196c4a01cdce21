"""Setting any number of records as one PDF."""

from collections.abc import Iterator, Mapping
from itertools import islice
from pathlib import Path
from typing import Any

from processing.documents.parts import set_part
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
        starts, count = set_part("record", {**common, "sheets": batch, "part": True}, folder, part)
        names = dict(zip(starts, (record["name"] for record in batch), strict=True))
        pages += [{"part": part, "page": page, "name": names.get(page)} for page in range(1, count + 1)]
        batch = list(islice(records, BATCH_SHEETS))
    typeset("records", {"head": common["head"], "pages": pages}, folder, target)
