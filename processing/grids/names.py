"""Reading the name of a PL-1992 or PL-2000 sheet, its godło."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain

from processing import crs as crs_tools
from processing.errors import InputError
from processing.grids.lattice import Lattice, Position
from processing.grids.spelling import goes_on, plain
from processing.grids.systems import LATTICES
from processing.messages import gettext_noop as _

# Nothing, a file's ending, a suffix that is no part of a name, or the name of a town (§23.3).
CLEAN_END = re.compile(
    r"$|\.jp2$|(?:[._]|[\s-]*\s)(?![ivx]+(?![^\W_]))[^\W\d_]{3}|_\d{4}|_\d+cm", re.IGNORECASE
)


@dataclass(frozen=True)
class NamedSheet:
    lattice: Lattice
    position: Position

    @property
    def name(self) -> str:
        return self.lattice.name(self.position)

    @property
    def corners(self) -> list[tuple[float, float]]:
        """In the grid's map CRS, clockwise from the north-west."""
        west, south, east, north = self.lattice.bounds(self.position)
        corners = [(west, north), (east, north), (east, south), (west, south)]
        frame = self.lattice.frame
        return [crs_tools.transformer(frame.crs, frame.map_crs).transform(*corner) for corner in corners]


def sheets_named(text: str, lattices: Iterable[Lattice]) -> list[NamedSheet]:
    """Every sheet of these lattices whose whole name stands in the text."""
    text = plain(text)
    found = (
        NamedSheet(lattice, position)
        for lattice in lattices
        for match in lattice.pattern.finditer(text)
        if not goes_on(text, *match.span()) and (position := lattice.position(match))
    )
    return list(dict.fromkeys(found))


def read_name(text: str) -> NamedSheet:
    """The one sheet that a name, or a file's name, stands for where grid and scale are unknown."""
    text = plain(text)
    found = [
        sheet
        for sheet in sheets_named(text, chain(*LATTICES.values()))
        if not _followed_by_more(text, sheet.lattice)
    ]
    if not found:
        raise InputError(
            _(
                "“%(text)s” names no sheet. A PL-1992 name reads like N-34-64-D-d-4: M or N, 33 to 35, "
                "1 to 144, A to D, a to d, then 1 to 4. A PL-2000 name reads like 7.173.21.06.3: "
                "zone 5 to 8, row, column, 01 to 25, then 1 to 4."
            ),
            text=text[:80],
        )
    if len(found) > 1:
        raise InputError(
            _("“%(text)s” can mean %(names)s. Write one of these."),
            text=text[:80],
            names=", ".join(f"{sheet.name} (1:{sheet.lattice.scale})" for sheet in found),
        )
    return found[0]


def _followed_by_more(text: str, lattice: Lattice) -> bool:
    # With no scale to go by, `N-34-64-E-4` must not pass for `N-34-64` and a suffix.
    return all(CLEAN_END.match(text, match.end()) is None for match in lattice.pattern.finditer(text))
