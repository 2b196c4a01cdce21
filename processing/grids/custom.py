"""A contract's own sheet index."""

import re
from collections.abc import Callable, Sequence
from functools import cached_property

from shapely import STRtree
from shapely.geometry.base import BaseGeometry

from processing.grids.index import Cell, refuse_too_many, sharing_area
from processing.grids.spelling import goes_on, plain

WORD = re.compile(r"[^\W_]+")
PIECE = re.compile(r"\d+|[^\W_]")


def _pieces(name: str) -> str:
    return " ".join(PIECE.findall(name.casefold()))


def _without_zeros(name: str) -> str:
    return " ".join(piece.lstrip("0") or "0" for piece in PIECE.findall(name.casefold()))


# From strict to loose, since an index may hold both `7.1` and `7.01`.
SPELLINGS: tuple[Callable[[str], str], ...] = (str, _pieces, _without_zeros)


class CustomIndex:
    def __init__(self, cells: Sequence[Cell]) -> None:
        self.cells = sorted(cells, key=lambda cell: cell.name)

    def named(self, file_stem: str) -> Cell | None:
        """The longest run of words that is a cell's name; of equals the last, as prefixes are numbers."""
        text = plain(file_stem)
        words = [word.span() for word in WORD.finditer(text)]
        spans = [(0, len(text))] + [
            (words[first][0], words[first + count - 1][1])
            for count in range(len(words), 0, -1)
            for first in range(len(words) - count, -1, -1)
        ]
        for start, end in spans:
            if goes_on(text, start, end):
                continue
            for spell, cells in zip(SPELLINGS, self._by_spelling, strict=True):
                if (key := spell(text[start:end])) in cells:
                    return cells[key]
        return None

    def within(self, area: BaseGeometry) -> list[Cell]:
        near = self._tree.query(area, "intersects")
        refuse_too_many(len(near))
        return sharing_area([self.cells[number] for number in sorted(near)], area)

    @cached_property
    def _by_spelling(self) -> list[dict[str, Cell | None]]:
        """None under a spelling that several cells share."""
        tables: list[dict[str, Cell | None]] = [{} for _spell in SPELLINGS]
        for cell in self.cells:
            name = plain(cell.name)
            for spell, table in zip(SPELLINGS, tables, strict=True):
                key = spell(name)
                table[key] = None if key in table else cell
        return tables

    @cached_property
    def _tree(self) -> STRtree:
        return STRtree([cell.outline for cell in self.cells])
