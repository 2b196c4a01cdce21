"""Setting the blocks of a report or a correction list, in memory that their number hardly raises."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from processing.documents.parts import set_part
from processing.documents.report.blocks import Block
from processing.documents.typesetting import typeset

# Sizes are in rows of a table, of which a page holds about 40.
WHOLE_UP_TO, PART = 1200, 600
CARD, ROW_CHARACTERS = 10, 200
LISTS = {"table": "rows", "checksums": "rows", "gallery": "items"}
OPENERS = ("heading", "legend")


def bind(
    template: str, data: Mapping[str, Any], folder: Path, target: Path, progress: Callable[[float], None]
) -> None:
    """A long `body` becomes finished `pages`, to which the template adds headers, footers and bookmarks."""
    if sum(map(_size, data["body"])) <= WHOLE_UP_TO:
        typeset(template, {**data, "pages": []}, folder, target)
        return
    parts, numbers = list(_parts(data["body"])), [0, 0]
    pages: list[dict[str, Any]] = []
    for done, body in enumerate(parts):
        headings = [each for each in body if each["kind"] == "heading"]
        titles = [each["text"] for each in headings if each["level"] == 1]
        part = {"head": data["head"], "body": body, "numbers": numbers}
        pages += set_part("report_part", part, folder, f"part-{done}.pdf", titles)
        for each in headings:
            numbers = [numbers[0] + 1, 0] if each["level"] == 1 else [numbers[0], numbers[1] + 1]
        progress((done + 1) / (len(parts) + 1))
    typeset(template, {**data, "body": [], "pages": pages}, folder, target)


def _parts(body: Sequence[Block]) -> Iterator[list[Block]]:
    """Each starts a page, so it ends before a section where one comes soon, and never after a heading."""
    part: list[Block] = []
    size = 0.0
    for block in (piece for whole in body for piece in _pieces(whole)):
        most = PART if block["kind"] == "heading" else 1.5 * PART
        if part and size + _size(block) > most and part[-1]["kind"] not in OPENERS:
            yield part
            part, size = [], 0
        part.append(block)
        size += _size(block)
    yield part


def _pieces(block: Block) -> Iterator[Block]:
    """Two pieces of one list never fit into one part."""
    key = LISTS.get(block["kind"])
    if not key or _size(block) <= PART:
        yield block
        return
    step = block["columns"] if key == "items" else 1
    start, size = 0, 0.0
    for end in range(step, len(block[key]), step):
        size += _size({**block, key: block[key][end - step : end]})
        if size >= 1.5 * PART:
            yield {**block, key: block[key][start:end]}
            start, size = end, 0
    yield {**block, key: block[key][start:]}


def _size(block: Block) -> float:
    match block["kind"]:
        case "table" | "checksums":
            return sum(1 + len(str(row)) / ROW_CHARACTERS for row in block["rows"])
        case "gallery":
            return CARD * len(block["items"]) / min(block["columns"], 3)
        case "card":
            return CARD + len(str(block["pairs"])) / ROW_CHARACTERS
    return 1
