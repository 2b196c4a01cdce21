"""Finding and reading a terrain model's files among files, folders and ZIP archives."""

import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path, PurePath

from processing.deliveries.archives import unpack
from processing.deliveries.kinds import Kind, kind_of
from processing.errors import InputError
from processing.messages import Message
from processing.messages import gettext_noop as _
from processing.rasters.discovery import ImageFile, with_sidecars
from processing.terrain.grid import Grid, NoGridError, Progress, Reading, Site
from processing.terrain.reading import read_grid

GRID_SUFFIXES = (".tif", ".tiff", ".gtiff", ".asc", ".grd", ".dem", ".xyz", ".txt", ".csv", ".tsv", ".dat")
PACKED_KINDS = (Kind.IMAGE, Kind.SIDECAR, Kind.TEXT, Kind.TABLE, Kind.OTHER)
NO_MODEL = _("No terrain model was found. Give GeoTIFF, ESRI ASCII or XYZ grids, their folder or a ZIP.")


def find_files(paths: Iterable[Path]) -> list[ImageFile]:
    """Grids and archives. A file named outright counts, whatever its ending."""
    found: list[Path] = []
    for path in paths:
        if not path.exists():
            raise InputError(_("%(path)s does not exist."), path=str(path))
        if path.is_dir():
            inside = (each for each in sorted(path.rglob("*")) if each.is_file())
            found += (each for each in inside if _is_wanted(each.relative_to(path)))
        elif kind_of(PurePath(path.name)) != Kind.SIDECAR:
            found.append(path)
    if not found:
        raise InputError(NO_MODEL)
    return with_sidecars(found)


def read_files(
    files: Sequence[ImageFile], folder: Path, reading: Reading, site: Site, progress: Progress
) -> tuple[list[Grid], list[Message]]:
    """All of them, or none. Only a text without numbers is passed over, with a note."""
    grids: list[Grid] = []
    notes: list[Message] = []
    try:
        for done, file in enumerate(files):

            def report(share: float, done: int = done) -> None:
                progress((done + share) / len(files))

            try:
                more, noted = _read(file, folder, reading, site, report)
            except NoGridError as error:
                if len(files) == 1:
                    raise
                more, noted = [], [error.message]
            grids, notes = grids + more, notes + noted
            site = site if site.crs or not grids else Site(grids[0].crs, site.footprints)
    except BaseException:
        for grid in grids:
            (folder / grid.file).unlink()
        raise
    if not grids:
        raise InputError(NO_MODEL)
    return grids, notes


def _read(
    file: ImageFile, folder: Path, reading: Reading, site: Site, progress: Progress
) -> tuple[list[Grid], list[Message]]:
    if kind_of(PurePath(file.path.name)) != Kind.ARCHIVE:
        grid, notes = read_grid(file, folder, reading, site, progress)
        return [grid], notes
    with tempfile.TemporaryDirectory(dir=folder) as unpacked:
        for _name, error in unpack(file.path, Path(unpacked), lambda share: None, PACKED_KINDS):
            raise error
        return read_files(find_files([Path(unpacked)]), folder, reading, site, progress)


def _is_wanted(path: PurePath) -> bool:
    return kind_of(path) != Kind.LITTER and path.suffix.lower() in (*GRID_SUFFIXES, ".zip")
