"""A model's heights against surveyed ones: at points, and along a profile."""

import tempfile
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from processing import crs as crs_tools
from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.points.reading import PointTable, read_points
from processing.terrain.grid import UNITS_M, Floats, Reading, Site
from processing.terrain.model import TerrainModel
from processing.terrain.reading import IN_FEET, customary_unit_m
from processing.terrain.records import HeightErrors
from processing.terrain.text import pieces
from processing.terrain.xyz_rows import LEAST_COORDINATE, find_layout, read_rows

LABELLED_M = {**UNITS_M, "cm": 0.01, "mm": 0.001}
CHART_SAMPLES = 500
SAME_UNIT = 1e-5  # the two feet differ by less
MOST_UNNAMED_BYTES = 8 * 1024**2


class HeightPoint(NamedTuple):
    name: str
    easting: float
    northing: float
    height_m: float


@dataclass(frozen=True)
class Comparison:
    points: Sequence[HeightPoint]
    eastings: Floats
    northings: Floats
    errors_m: Floats  # the model less the survey; NaN where the model has no height

    def errors(self, chosen: NDArray[np.bool_] | slice = slice(None)) -> HeightErrors | None:
        errors = self.errors_m[chosen]
        errors = errors[np.isfinite(errors)]
        if not errors.size:
            return None
        std = float(errors.std(ddof=1)) if errors.size > 1 else 0.0
        rmse, largest = float(np.sqrt(np.mean(errors**2))), float(errors[abs(errors).argmax()])
        return HeightErrors(errors.size, float(errors.mean()), std, rmse, largest)

    def rows(self) -> list[dict[str, Any]]:
        return [
            {**point._asdict(), "error_m": error}
            for point, error in zip(self.points, listed(self.errors_m), strict=True)
        ]


def read_heights(path: Path, reading: Reading, site: Site) -> tuple[list[HeightPoint], list[Message]]:
    """A table of points in any form that check points may have. A profile runs in the order of its rows."""
    source_crs = reading.crs and crs_tools.canonical(reading.crs)
    with tempfile.TemporaryDirectory() as scratch:
        named = _numbered(path, Path(scratch)) or path
        table = read_points(
            named, crs=site.crs, footprints=site.footprints, order=reading.order, source_crs=source_crs
        )
    stated_m = LABELLED_M.get(table.height_unit or "") or UNITS_M.get(reading.unit or "")
    unit_m = stated_m or (customary_unit_m(table.source_crs) if table.source_crs else 1)
    points = [
        HeightPoint(point.name, point.easting, point.northing, point.height * unit_m)
        for point in table.points
        if point.height is not None
    ]
    if not points:
        raise InputError(_("No point in %(file)s has a height."), file=path.name)
    notes = list(table.warnings)
    if lacking := len(table.points) - len(points):
        template = _("%(file)s: points without a height were left out. Points: %(count)d.")
        notes.append(message(template, file=path.name, count=lacking))
    if unit_m != 1 and not stated_m:
        notes.append(message(IN_FEET, file=path.name))
    return points, notes


def in_project_unit(table: PointTable, crs: str, file: str) -> PointTable:
    """Check points keep no unit, so their heights take the project's. Degrees tell no unit."""
    source = table.source_crs if table.source_crs and not crs_tools.is_geographic(table.source_crs) else crs
    factor = (LABELLED_M.get(table.height_unit or "") or customary_unit_m(source)) / customary_unit_m(crs)
    if abs(factor - 1) < SAME_UNIT or all(point.height is None for point in table.points):
        return table
    points = tuple(
        replace(each, height=each.height and round(each.height * factor, 4)) for each in table.points
    )
    unit = "m" if customary_unit_m(crs) == 1 else "ft"
    note = message(_("%(file)s: heights were converted to %(unit)s."), file=file, unit=unit)
    return replace(table, points=points, warnings=(*table.warnings, note))


def _numbered(path: Path, folder: Path) -> Path | None:
    """A copy with names, of a table that holds only two coordinates and a height, as profiles often do."""
    with suppress(InputError, OSError):
        if path.stat().st_size <= MOST_UNNAMED_BYTES:
            layout = find_layout(path.name, "".join(pieces(path, lambda share: None, whole_lines=True)))
            if layout.cells == 3 and not layout.first_line:
                rows = np.concatenate(list(read_rows(path, layout, lambda share: None)))
                if (abs(rows[:, :2]) >= LEAST_COORDINATE).all() and (
                    abs(rows[:, 2]) < LEAST_COORDINATE
                ).all():
                    np.savetxt(
                        folder / path.name, np.c_[np.arange(len(rows)) + 1, rows], "P%d;%.4f;%.4f;%.4f"
                    )
                    return folder / path.name
    return None


def once_each(points: Iterable[HeightPoint], crs: str) -> list[HeightPoint]:
    """A point that two tables hold, to the millimetre, counts once."""
    unit_m, found = crs_tools.unit_m(crs), dict[tuple[float, ...], HeightPoint]()
    for point in points:
        metres = point.easting * unit_m, point.northing * unit_m, point.height_m
        found.setdefault(tuple(round(each, 3) for each in metres), point)
    return list(found.values())


def compare(model: TerrainModel, points: Sequence[HeightPoint]) -> Comparison:
    eastings, northings, heights = np.array([point[1:] for point in points], np.float64).reshape(-1, 3).T
    # To the millimetre: the nodes are stored with seven digits.
    return Comparison(
        points, eastings, northings, np.round(model.heights_at(eastings, northings) - heights, 3)
    )


def chart(model: TerrainModel, profile: Comparison) -> dict[str, Any]:
    """The surveyed points by their distance along the line, and the model's own line between them."""
    eastings, northings = profile.eastings, profile.northings
    east, north = crs_tools.ground_scale(model.crs, float(np.median(eastings)), float(np.median(northings)))
    along = np.concatenate([[0], np.cumsum(np.hypot(np.diff(eastings) * east, np.diff(northings) * north))])
    samples = np.linspace(0, along[-1], CHART_SAMPLES)
    heights = model.heights_at(np.interp(samples, along, eastings), np.interp(samples, along, northings))
    return {
        "points": [{**row, "along_m": at} for row, at in zip(profile.rows(), listed(along), strict=True)],
        "model": list(zip(listed(samples), listed(heights), strict=True)),
    }


def listed(metres: Floats) -> list[float | None]:
    return [round(each, 3) if each == each else None for each in metres.tolist()]
