"""`orthoqc print` for image files, with no database."""

import gettext
import tempfile
from argparse import Namespace
from collections.abc import Mapping, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any

from portal.cli import output
from portal.cli.terrain import given_files, terrain_reading
from processing import crs as crs_tools
from processing.deliveries.contents import gather
from processing.documents.words import Words
from processing.messages import Message
from processing.printing.files import frame_over, prepare_images, reaching
from processing.printing.frames import Frame
from processing.printing.label_files import read_labels
from processing.printing.labels import Label
from processing.printing.notes import Particulars
from processing.printing.options import Options
from processing.printing.paper import Paper
from processing.printing.sheet import MapSheet, print_sheet
from processing.rasters.bands import parse_bands
from processing.rasters.discovery import ImageFile
from processing.terrain.datums import stated_datum
from processing.terrain.discovery import read_files
from processing.terrain.grid import Site
from processing.terrain.model import TerrainModel
from processing.terrain.records import Datums

LOCALE = Path(__file__).parents[1] / "locale"
DEFAULT_SCALE = 10_000


def write(arguments: Namespace, given: Mapping[str, Any], target: Path) -> Sequence[Message]:
    catalogue = gettext.translation("django", LOCALE, [arguments.language], fallback=True)
    say = Words(arguments.language, catalogue.gettext)
    ordered = crs_tools.canonical(arguments.crs) if arguments.crs else None
    bands = None if arguments.read_bands is None else parse_bands(arguments.read_bands)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        terrain_files = given_files(arguments)
        contents = gather(arguments.paths, folder)
        for _name, error in contents.refusals:
            raise error
        of_terrain = {file.path.resolve() for file in terrain_files}
        files = [file for file in contents.images if file.path.resolve() not in of_terrain]
        frame = frame_over(files, ordered, arguments.sheet)
        options = Options.read(given, frame.named.lattice.scale if frame.named else DEFAULT_SCALE)
        Paper.fit(frame, options.scale, upright=options.upright)  # refuses before a pixel is read
        files = reaching(files, frame)
        labels, warnings = _labels(arguments, frame)
        model, datums = _terrain(arguments, terrain_files, frame, folder, warnings)
        with output.progress_bar("Reading the pictures", len(files)) as progress:
            images, pixel_m = prepare_images(files, frame.crs, bands, folder, progress)
        particulars = Particulars(
            footer=f"OrthoQC {version('orthoqc')}", pixel_m=pixel_m, height_datums=datums
        )
        sheet = MapSheet(frame, images, options, particulars, model, labels)
        (pages := folder / "pages").mkdir()
        with output.progress_bar("Printing", 1) as progress:
            return warnings + print_sheet(sheet, say, pages, target, progress)


def _labels(arguments: Namespace, frame: Frame) -> tuple[list[Label], list[Message]]:
    source = crs_tools.canonical(arguments.labels_crs) if arguments.labels_crs else None
    read = [
        read_labels(path, frame.crs, [frame.area], source_crs=source, order=arguments.order)
        for path in arguments.labels
    ]
    return [each for labels, _notes in read for each in labels], [
        each for _l, notes in read for each in notes
    ]


def _terrain(
    arguments: Namespace, files: list[ImageFile], frame: Frame, folder: Path, warnings: list[Message]
) -> tuple[TerrainModel | None, list[str]]:
    """And its height datums. What had to be assumed is added to `warnings`."""
    if not files:
        return None, []
    with output.progress_bar("Reading the terrain model", 2) as progress:
        site = Site(frame.crs, [frame.area])
        grids, notes = read_files(files, folder, terrain_reading(arguments), site, progress)
        model = TerrainModel.build(
            grids, folder, folder / "model", frame.crs, lambda done: progress(1 + done)
        )
    warnings += notes
    datums = Datums(sorted({grid.datum for grid in grids}), stated_datum(arguments.datum))
    return model, datums.of_model if datums.is_known else []
