"""Checking a terrain model with no database, as a contractor does before delivering."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import zip_longest
from pathlib import Path

from shapely.geometry.base import BaseGeometry

from processing.messages import Message
from processing.rules.checks import Check, Verdict, overall_verdict
from processing.rules.order import Order
from processing.rules.terrain import judge_terrain, worst_checks
from processing.terrain.datums import recognised_datum, stated_datum
from processing.terrain.discovery import find_files, read_files
from processing.terrain.grid import Grid, Progress, Reading, Site
from processing.terrain.heights import Comparison, compare, once_each, read_heights
from processing.terrain.measuring import measure_terrain
from processing.terrain.records import Datums, TerrainRecord
from processing.terrain.survey import Survey, survey_grids


@dataclass(frozen=True)
class TerrainInput:
    paths: Sequence[Path]
    reading: Reading = field(default_factory=Reading)
    datum: str = ""
    points: Sequence[Path] = ()
    profiles: Sequence[Path] = ()
    points_reading: Reading = field(default_factory=Reading)  # of the profiles too
    points_datum: str = ""
    record_datum: str | None = None  # as the production record words it


@dataclass(frozen=True)
class CheckedTerrain:
    grids: list[Grid]
    survey: Survey  # it reads from the scratch folder
    whole: TerrainRecord
    sheets: list[tuple[TerrainRecord, list[Check]]]  # in the order of the footprints
    checks: list[Check]  # the worst of each over the sheets; without sheets, those of the whole model
    points: Comparison
    profiles: list[Comparison]
    warnings: list[Message]

    @property
    def verdict(self) -> Verdict:
        return overall_verdict(self.checks)


def check_terrain(
    given: TerrainInput,
    footprints: Sequence[BaseGeometry],
    order: Order,
    scratch: Path,
    progress: Progress = lambda share: None,
    pixels_m: Sequence[float | None] = (),
) -> CheckedTerrain:
    """`footprints` and `pixels_m` are the sheets'. Without `order.crs`, the first file's system holds."""
    stated = stated_datum(given.datum), stated_datum(given.points_datum)
    site = Site(order.crs, footprints)
    files = find_files(given.paths)
    tables = {path.resolve() for path in (*given.points, *given.profiles)}
    files = [file for file in files if file.path.resolve() not in tables]
    grids, warnings = read_files(files, scratch, given.reading, site, lambda share: progress(share / 2))
    crs = order.crs or grids[0].crs
    survey = survey_grids(grids, scratch, scratch / "model", crs, lambda share: progress((1 + share) / 2))
    site = Site(crs, footprints or [survey.outline])
    read = [read_heights(path, given.points_reading, site) for path in (*given.points, *given.profiles)]
    warnings += [note for _points, notes in read for note in notes]
    spots, lines = read[: len(given.points)], read[len(given.points) :]
    points = compare(survey.model, once_each((point for table, _notes in spots for point in table), crs))
    along = compare(survey.model, [point for table, _notes in lines for point in table])
    datums = Datums(sorted({grid.datum for grid in grids}), *stated, recognised_datum(given.record_datum))
    whole = measure_terrain(survey, None, points, along)
    records = [measure_terrain(survey, footprint, points, along) for footprint in footprints]
    sheets = [
        (record, judge_terrain(record, whole, datums, order, pixel_m))
        for record, pixel_m in zip_longest(records, pixels_m)
    ]
    judged = [checks for _record, checks in sheets] or [judge_terrain(whole, whole, datums, order)]
    profiles = [compare(survey.model, table) for table, _notes in lines]
    return CheckedTerrain(grids, survey, whole, sheets, worst_checks(judged), points, profiles, warnings)
