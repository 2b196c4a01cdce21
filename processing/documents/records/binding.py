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
        part, names = {**common, "sheets": batch, "part": True}, [record["name"] for record in batch]
        pages += set_part("record", part, folder, f"part-{len(pages)}.pdf", names)
        batch = list(islice(records, BATCH_SHEETS))
    typeset("records", {"head": common["head"], "pages": pages}, folder, target)
