"""PL-1992 and PL-2000 as a project's sheet index."""

from collections.abc import Iterator, Mapping

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from processing import crs as crs_tools
from processing.errors import InputError
from processing.grids.index import Cell, refuse_too_many, sharing_area
from processing.grids.lattice import Lattice, Position
from processing.grids.names import sheets_named
from processing.grids.systems import LATTICES, System
from processing.messages import gettext_noop as _

SCALES: Mapping[str, tuple[int, ...]] = {
    system: tuple(dict.fromkeys(lattice.scale for lattice in lattices))
    for system, lattices in LATTICES.items()
}

ZONE_MERIDIANS = (12, 16.5, 19.5, 22.5, 30)  # between the zones of PL-2000, from the west
STRAIGHT_M = 500  # an area's edge this long stays straight in another CRS, to about 1 cm


class StandardGrid:
    def __init__(self, system: System, scale: int, crs: str) -> None:
        if scale not in SCALES[system]:
            raise InputError(
                _("%(system)s has no sheets at 1:%(scale)d. Its scales are %(scales)s."),
                system=system.upper(),
                scale=scale,
                scales=", ".join(f"1:{known}" for known in SCALES[system]),
            )
        self.system, self.scale, self.crs = system, scale, crs
        self._lattices = [lattice for lattice in LATTICES[system] if lattice.scale == scale]

    def named(self, file_stem: str) -> Cell | None:
        sheets = sheets_named(file_stem, self._lattices)
        cells = self._cells(sheets[0].lattice, [sheets[0].position]) if len(sheets) == 1 else []
        return cells[0] if cells else None

    def within(self, area: BaseGeometry) -> list[Cell]:
        if not area.area:
            return []
        runs = {lattice: list(lattice.runs(part)) for lattice, part in self._by_zone(area)}
        refuse_too_many(sum(len(run) for rows in runs.values() for _row, run in rows))
        cells = [
            cell
            for lattice, rows in runs.items()
            for cell in self._cells(lattice, [(row, column) for row, run in rows for column in run])
        ]
        return sorted(sharing_area(cells, area), key=lambda cell: cell.name)

    def _cells(self, lattice: Lattice, positions: list[Position]) -> list[Cell]:
        outlines = lattice.outlines(positions, self.crs)
        reached = np.isfinite(shapely.bounds(outlines).sum(axis=1))  # a CRS need not reach Poland
        return [
            Cell(lattice.name(position), outline)
            for position, outline, finite in zip(positions, outlines, reached, strict=True)
            if finite
        ]

    def _by_zone(self, area: BaseGeometry) -> Iterator[tuple[Lattice, BaseGeometry]]:
        """The area in each lattice's own CRS. A project in one zone keeps to it, as counties do."""
        own = [lattice for lattice in self._lattices if crs_tools.same(lattice.frame.map_crs, self.crs)]
        if own or len(self._lattices) == 1:
            lattice = (own or self._lattices)[0]
            yield lattice, _moved(area, self.crs, lattice.frame.crs)
            return
        degrees = _moved(area, self.crs, crs_tools.WGS84)
        for lattice, west, east in zip(self._lattices, ZONE_MERIDIANS, ZONE_MERIDIANS[1:], strict=False):
            inside = shapely.get_parts(degrees.intersection(shapely.box(west, 48, east, 57)))
            part = shapely.union_all([piece for piece in inside if piece.area])
            if part.area:
                yield lattice, _moved(part, crs_tools.WGS84, lattice.frame.crs)


def _moved(area: BaseGeometry, source: str, target: str) -> BaseGeometry:
    if crs_tools.same(source, target):
        return area
    step = max(STRAIGHT_M / crs_tools.unit_m(source), area.length / 100_000)
    return shapely.make_valid(crs_tools.reproject(shapely.segmentize(area, step), source, target))
