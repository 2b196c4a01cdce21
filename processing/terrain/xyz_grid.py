"""Reading an XYZ grid: its lattice is found from the coordinates, so rows may come in any order."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import numpy as np
import shapely
from affine import Affine
from numpy.typing import NDArray

from processing import crs as crs_tools
from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.points.axis_order import BY_SHEETS, infer_order
from processing.points.records import AxisOrder
from processing.terrain.grid import MAX_SIDE, UNITS_M, Floats, Progress, Site, Source, refuse_size
from processing.terrain.xyz_rows import Layout, find_layout, read_rows

PIECE_ROWS = 65_536
OFF_NODE_SHARE = 0.06  # of the step: coordinates are rounded when they are written
LEAST_FILLED_SHARE = 0.01
SAME_HEIGHT = 0.011


class Axis(NamedTuple):
    first: float
    step: float
    nodes: int

    def place(self, values: Floats) -> NDArray[np.int64]:
        return np.rint((values - self.first) / self.step).astype(np.int64)

    @property
    def ends(self) -> tuple[float, float]:
        return self.first, self.first + self.step * (self.nodes - 1)


@contextmanager
def open_xyz_grid(
    path: Path,
    start: str,
    order: AxisOrder | None,
    site: Site,
    folder: Path,
    notes: list[Message],
    progress: Progress,
) -> Iterator[Source]:
    """`site` is in the file's own system."""
    layout = find_layout(path.name, start)
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        listed, placed = Path(scratch, "rows"), Path(scratch, "nodes")
        first, second = _list_rows(path, layout, listed, progress)
        order = _labelled_order(layout) or order or _infer(path.name, layout, first, second, site, notes)
        east, north = (first, second) if order == "easting_first" else (second, first)
        refuse_size(path.name, east.nodes, north.nodes, folder)
        _place(path.name, listed, placed, east, north, swapped=order != "easting_first")
        west, top = east.first - east.step / 2, north.ends[1] + north.step / 2
        transform = Affine(east.step, 0, west, 0, -north.step, top)
        values = _pieces(placed, np.float32, 8 * PIECE_ROWS)
        unit_m = UNITS_M.get(layout.labels[2].unit or "")
        yield Source("XYZ", east.nodes, north.nodes, transform, values, unit_m=unit_m)


def _list_rows(path: Path, layout: Layout, listed: Path, progress: Progress) -> tuple[Axis, Axis]:
    distinct, count = [np.empty(0), np.empty(0)], 0
    with listed.open("wb") as file:
        for rows in read_rows(path, layout, progress):
            rows.tofile(file)
            count += len(rows)
            distinct = [np.union1d(known, rows[:, axis]) for axis, known in enumerate(distinct)]
            if max(map(len, distinct)) > 2 * MAX_SIDE:
                raise _irregular(path.name)
    first, second = (_axis(path.name, values) for values in distinct)
    if count < LEAST_FILLED_SHARE * first.nodes * second.nodes:
        raise _irregular(path.name)
    return first, second


def _axis(name: str, values: Floats) -> Axis:
    if not values.size or np.abs(values).max() > 1e9:
        raise _irregular(name)
    gaps = np.diff(values)
    if not gaps.size:
        return Axis(float(values[0]), 1, 1)
    # One node's coordinate may be rounded both ways.
    gaps = np.where(gaps > OFF_NODE_SHARE * np.quantile(gaps, 0.75), gaps, 0)
    least = gaps[gaps > 0].min()
    steps = int(np.rint(gaps / gaps[(gaps > 0) & (gaps < 1.5 * least)].mean()).sum())
    axis = Axis(float(values[0]), float(values[-1] - values[0]) / steps, steps + 1)
    if np.abs(axis.first + axis.place(values) * axis.step - values).max() > OFF_NODE_SHARE * axis.step:
        raise _irregular(name)
    return axis


def _irregular(name: str) -> InputError:
    return InputError(
        _("The points in %(file)s do not lie on a regular grid. Interpolate a grid from them first."),
        file=name,
    )


def _labelled_order(layout: Layout) -> AxisOrder | None:
    first, second = (label.meaning for label in layout.labels[:2])
    if first in ("easting", "longitude") or second in ("northing", "latitude"):
        return "easting_first"
    return (
        "northing_first" if first in ("northing", "latitude") or second in ("easting", "longitude") else None
    )


def _infer(
    name: str, layout: Layout, first: Axis, second: Axis, site: Site, notes: list[Message]
) -> AxisOrder:
    ends: dict[AxisOrder, tuple[tuple[float, float], tuple[float, float]]] = {
        "easting_first": (first.ends, second.ends),
        "northing_first": (second.ends, first.ends),
    }
    boxes = {
        order: shapely.box(east[0], north[0], east[1], north[1]) for order, (east, north) in ends.items()
    }
    under = [order for order, box in boxes.items() if any(map(box.intersects, site.footprints))]
    columns = layout.columns[0], layout.columns[1]
    if len(under) == 1:
        order = under[0]
        easting, northing = columns if order == "easting_first" else columns[::-1]
        note = message(BY_SHEETS, file=name, easting=easting + 1, northing=northing + 1)
    else:
        x_first: AxisOrder = "northing_first" if layout.labels[0].meaning == "y" else "easting_first"
        is_geographic = site.crs is not None and crs_tools.is_geographic(site.crs)
        labelled = layout.labels[0].meaning is not None
        order, note = infer_order(
            name,
            columns,
            ends,
            crs=site.crs,
            footprints=site.footprints,
            x_as_easting=x_first if labelled or not is_geographic else None,
        )
    notes.append(note)
    return order


def _place(name: str, listed: Path, placed: Path, east: Axis, north: Axis, swapped: bool) -> None:
    with placed.open("wb") as file:
        for _row in range(north.nodes):
            file.write(np.full(east.nodes, np.nan, np.float32).tobytes())
    for piece in _pieces(listed, np.float64, 3 * PIECE_ROWS):
        rows = piece.reshape(-1, 3)
        rows = rows[np.abs(rows[:, 2]) < 1e30]
        eastings, northings, heights = rows[:, int(swapped)], rows[:, int(not swapped)], rows[:, 2]
        places = (north.nodes - 1 - north.place(northings)) * east.nodes + east.place(eastings)
        nodes = np.memmap(placed, np.float32, "r+")
        earlier = nodes[places]
        nodes[places] = heights
        twice = (np.abs(earlier - heights) > SAME_HEIGHT) | (np.abs(nodes[places] - heights) > SAME_HEIGHT)
        if twice.any():
            raise InputError(
                _("%(file)s gives two heights at easting %(easting).2f, northing %(northing).2f."),
                file=name,
                easting=float(eastings[twice][0]),
                northing=float(northings[twice][0]),
            )


def _pieces(path: Path, kind: type[np.float32] | type[np.float64], count: int) -> Iterator[Floats]:
    with path.open("rb") as file:
        while (piece := np.fromfile(file, kind, count)).size:
            yield piece.astype(np.float64)
