"""The parts that `report_blocks.typ` can set. Their texts are finished, and never read as markup."""

from collections.abc import Iterable, Sequence
from typing import Any

Block = dict[str, Any]
Cell = str | Block
Pair = tuple[str, str]

NARROW_LINE = 20  # characters
SHORT_LINES = 25


def heading(text: str, level: int = 1) -> Block:
    return {"kind": "heading", "text": text, "level": level}


def paragraph(text: str) -> Block:
    return {"kind": "paragraph", "text": text}


def note(*texts: str) -> Block:
    return {"kind": "note", "text": sentences(*texts)}


def facts(pairs: Iterable[Pair]) -> Block:
    return {"kind": "facts", "pairs": [pair for pair in pairs if pair[1]]}


def cell(text: str, tone: str | None = None, below: str = "") -> Block:
    """`tone` is a verdict or a status. `below` is set smaller."""
    return {"text": text, "tone": tone, "below": below}


def table(columns: str, header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> Block:
    """`columns` is like "2l 1r r": a share of the width, or none to fit the content, and a side.

    A row of one cell heads a group.
    """
    specs = [{"share": float(each[:-1] or 0), "right": each[-1] == "r"} for each in columns.split()]
    body = list(rows)
    return {"kind": "table", "columns": specs, "header": header, "rows": body, "whole": _is_short(body)}


def captioned(figure: Block, title: str = "", *lines: str) -> Block:
    return {"figure": figure, "title": title, "lines": list(filter(None, lines))}


def gallery(columns: int, items: Iterable[Block]) -> Block:
    """Of `captioned` figures."""
    return {"kind": "gallery", "columns": columns, "items": list(items)}


def legend(items: Iterable[tuple[Block, str]]) -> Block:
    return {"kind": "legend", "items": list(items)}


def card(figure: Block, title: str, pairs: Iterable[Pair], tone: str | None = None) -> Block:
    """A picture with its facts beside it."""
    told = facts(pairs)
    return {
        **told,
        "kind": "card",
        "figure": figure,
        "title": title,
        "tone": tone,
        "whole": _is_short(told["pairs"]),
    }


def _is_short(rows: Sequence[Sequence[Cell]]) -> bool:
    """Surely less than a page, so it is kept on one. Having Typst measure it would double its memory."""

    def lines(said: Cell) -> int:
        text = said if isinstance(said, str) else f"{said['text']}\n{said['below']}"
        return sum(1 + len(line) // NARROW_LINE for line in text.splitlines())

    return sum(max(map(lines, row)) for row in rows) <= SHORT_LINES


def sentences(*texts: str) -> str:
    return " ".join(filter(None, texts))


def brief(text: str, most: int) -> str:
    """On one line, and cut where there is no room for more."""
    line = " ".join(text.split())
    return line if len(line) <= most else line[: most - 1].rstrip() + "…"
