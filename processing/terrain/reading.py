"""From a terrain file of any format to a grid in metres."""

import math
import uuid
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

import numpy as np
import shapely
from pyproj import CRS
from shapely.affinity import affine_transform

from processing import crs as crs_tools
from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.rasters.discovery import ImageFile
from processing.rasters.formats import SIGNATURES
from processing.rasters.header import LEAST_PIXEL, MAX_COORDINATE
from processing.terrain import grid as limits
from processing.terrain.ascii_grid import is_ascii_grid, open_ascii_grid
from processing.terrain.datums import vertical_part
from processing.terrain.geotiff import open_geotiff, without
from processing.terrain.grid import UNITS_M, Grid, Progress, Reading, Site, Source
from processing.terrain.projection import read_projection
from processing.terrain.text import pieces
from processing.terrain.xyz_grid import open_xyz_grid

IN_FEET = _("%(file)s: heights were read in feet, like its coordinates.")
# A shore has heights between this and 0.
LOWLAND_M = 5
FINEST_STEP = 0.005  # in metres or feet


def read_grid(
    file: ImageFile, folder: Path, reading: Reading, site: Site, progress: Progress = lambda share: None
) -> tuple[Grid, list[Message]]:
    """The rows go to a file in `folder`. The notes say what had to be assumed."""
    name, notes = file.path.name, list[Message]()
    target = folder / f"{uuid.uuid4().hex}.f32"
    try:
        with _opened(file, folder, reading, site, notes, progress) as source:
            limits.refuse_size(name, source.width, source.height, folder)
            system, own_m = (source.crs, None) if source.crs else read_projection(file.sidecars.projection)
            crs, datum, unit_m = _system(system, name, reading, site)
            is_named = bool(source.crs or file.sidecars.projection or reading.crs)
            if not is_named:
                assumed = _("%(file)s gives no coordinate system and was read as %(crs)s.")
                notes.append(message(assumed, file=name, crs=crs_tools.label(crs)))
            _refuse_misplaced(name, source, crs, site, is_named)
            stated_m = source.unit_m or unit_m or own_m or UNITS_M.get(reading.unit or "")
            unit_m = stated_m or customary_unit_m(crs)
            if unit_m != 1 and not stated_m:
                notes.append(message(IN_FEET, file=name))
            notes += _write(name, source, unit_m, target)
    except BaseException:
        target.unlink(missing_ok=True)
        raise
    coefficients = tuple(source.transform)[:6]
    return Grid(
        name, source.format, target.name, source.width, source.height, coefficients, crs, datum
    ), notes


def customary_unit_m(crs: str) -> float:
    """Of heights that state no unit: feet beside coordinates in feet, or else metres."""
    return UNITS_M.get(crs_tools.unit_symbol(crs), 1.0)


@contextmanager
def _opened(
    file: ImageFile, folder: Path, reading: Reading, site: Site, notes: list[Message], progress: Progress
) -> Iterator[Source]:
    path = file.path
    with path.open("rb") as content:
        signature = content.read(16)
    if not signature:
        raise InputError(_("%(file)s is empty."), file=path.name)
    if signature.startswith(SIGNATURES["GTiff"]):
        with open_geotiff(path, file.sidecars, progress) as source:
            yield source
        return
    with closing(pieces(path, progress, whole_lines=False)) as texts:
        start = next(texts, "")
    if is_ascii_grid(start):
        yield open_ascii_grid(path, progress)
        return
    own = Site()
    with suppress(InputError):  # its cause is told once the file is known to be a grid
        own = Site(crs := _system(read_projection(file.sidecars.projection)[0], path.name, reading, site)[0])
        own = Site(crs, [crs_tools.reproject(each, site.crs or crs, crs) for each in site.footprints])
    order = reading.order or (None if own.crs else "easting_first")
    with open_xyz_grid(path, start, order, own, folder, notes, progress) as source:
        yield source


def _system(text: str | None, name: str, reading: Reading, site: Site) -> tuple[str, str, float | None]:
    """The horizontal system, the height datum and the metres in a unit of height."""
    text = text or reading.crs or site.crs
    if not text:
        raise InputError(
            _("%(file)s names no coordinate system. State it, or send its .prj file."), file=name
        )
    try:
        crs = crs_tools.canonical(text)
    except InputError:
        raise InputError(
            _("The coordinate system of %(file)s cannot be read. Give it as plain WKT or an EPSG code."),
            file=name,
        ) from None
    # `canonical` has refused any text that refers to a file.
    is_plain = text.strip().isdigit() or "+init=" in text.lower()
    return (crs, "", None) if is_plain else (crs, *vertical_part(CRS.from_user_input(text.strip())))


def _refuse_misplaced(name: str, source: Source, crs: str, site: Site, is_named: bool) -> None:
    transform = source.transform
    plausible = all(abs(value) <= MAX_COORDINATE for value in transform)
    if not plausible or math.sqrt(abs(transform.determinant)) <= LEAST_PIXEL:
        template = _("The georeferencing of %(file)s gives an impossible pixel size or position.")
        raise InputError(template, file=name)
    cells = affine_transform(shapely.box(0, 0, source.width, source.height), transform.to_shapely())
    if crs_tools.same(crs, site.crs or crs) and (is_named or any(map(cells.intersects, site.footprints))):
        return
    # Degrees pass for coordinates near a projection's origin, which may lie in its area.
    in_degrees = not (is_named or crs_tools.is_geographic(crs)) and abs(transform.a) < FINEST_STEP
    if in_degrees or not crs_tools.in_area_of_use(crs, cells.centroid.x, cells.centroid.y):
        raise InputError(
            _("%(file)s lies outside the area of %(crs)s. State its system, or send its .prj file."),
            file=name,
            crs=crs_tools.label(crs),
        )


def _write(name: str, source: Source, unit_m: float, target: Path) -> list[Message]:
    given = kept = zeros = low = 0
    with target.open("wb") as file:
        for values in source.values:
            given += int(np.isfinite(values).sum())
            heights = without(values, list(limits.UNDECLARED_NODATA)) * unit_m
            possible = (heights >= limits.LOWEST_M) & (heights <= limits.HIGHEST_M)
            kept += int(possible.sum())
            zeros, low = zeros + int((heights == 0).sum()), low + int((abs(heights) < LOWLAND_M).sum())
            np.where(possible, heights, np.nan).astype(np.float32).tofile(file)
    if not kept:
        raise InputError(_("%(file)s holds no height that ground can have."), file=name)
    notes = []
    if given > kept:
        template = _("%(file)s: values that cannot be heights were taken as no-data. Nodes: %(count)d.")
        notes.append(message(template, file=name, count=given - kept))
    if 0 < zeros == low < kept:
        template = _("%(file)s has lone heights of 0. If they mean no-data, declare it. Nodes: %(count)d.")
        notes.append(message(template, file=name, count=zeros))
    return notes
