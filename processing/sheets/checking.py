"""Checking a set of files with no database, as a contractor does before delivering."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from shapely.geometry import Polygon
from shapely.geometry.base import BaseGeometry

from processing.deliveries.duplicates import picture_key
from processing.errors import InputError
from processing.grids.placing import SheetPlace, SheetPlan
from processing.messages import Message
from processing.messages import gettext_noop as _
from processing.photometry.appearance import Appearance, Summary
from processing.photometry.neighbours import Neighbourhood
from processing.photometry.statistics import BandStatistics
from processing.rasters.discovery import ImageFile
from processing.rasters.mask import ValidMask
from processing.rules.accuracy import judge_accuracy, judge_sheet_accuracy, judge_spread
from processing.rules.checks import Check, Verdict, overall_verdict
from processing.rules.file import judge_file
from processing.rules.inspection import judge_inspected_seams
from processing.rules.integrity import judge_duplicates
from processing.rules.order import Order
from processing.rules.photometry import judge_photometry, sheet_statistics
from processing.rules.photometry_appearance import Evidence, judge_appearance
from processing.rules.photometry_outliers import Standing, standings
from processing.rules.place import judge_place
from processing.rules.review import ObservedSeam, judge_seams
from processing.rules.visual import judge_visual
from processing.sheets.inspecting import CheckedSeam, InspectedSheet, Inspector
from processing.sheets.measuring import MeasuredSheet, Placement, measure_sheet
from processing.sheets.record import SheetRecord
from processing.sheets.seaming import Layout, SeamlineSource, check_seams
from processing.sheets.sourcing import Sourcing

# Of the work on a sheet, for the progress bar. Its seams take the rest.
MEASURING_SHARE, SUSPECTS_SHARE = 0.4, 0.4


@dataclass(frozen=True)
class CheckedSheet:
    file: str
    checks: list[Check]
    error: Message | None = None
    record: SheetRecord | None = None
    photometry: Mapping[str, BandStatistics] = field(default_factory=dict)
    place: SheetPlace | None = None
    appearance: Appearance | None = None
    evidence: Evidence | None = None
    standing: Standing | None = None
    footprint: BaseGeometry | None = None  # in the delivery's CRS
    inspected: InspectedSheet = field(default_factory=InspectedSheet)


@dataclass(frozen=True)
class CheckedDelivery:
    checks: list[Check]
    sheets: list[CheckedSheet]
    seams: list[CheckedSeam]
    missing: list[str] | None = None  # unknown unless the sheets ordered are known
    bit_depth: int = 8
    crs: str | None = None  # that ordered, or else the first sheet's
    warnings: Sequence[Message] = ()

    @property
    def verdict(self) -> Verdict:
        return overall_verdict([*self.checks, *(check for sheet in self.sheets for check in sheet.checks)])


def check_files(
    images: Sequence[ImageFile],
    order: Order,
    progress: Callable[[float], None],
    *,
    plan: SheetPlan | None = None,
    plan_crs: str | None = None,
    band_layout: Sequence[str] | None = None,
    sourcing: Sourcing | None = None,
    bit_depth: int | None = None,
    inspector: Inspector | None = None,
    seamlines: SeamlineSource | None = None,
) -> CheckedDelivery:
    """`progress` is told how many files are done, as a fraction. `plan_crs` defaults to the CRS ordered."""
    expected = plan.expected() if plan else None
    if expected == []:
        raise InputError(
            _("No sheet of the grid lies in the area. Check the area's coordinate system and axis order.")
        )
    measured: dict[int, MeasuredSheet] = {}
    evidence: dict[int, Evidence] = {}
    sheets: dict[int, CheckedSheet] = {}
    inspected: dict[int, InspectedSheet] = defaultdict(InspectedSheet)
    measuring, suspects = (MEASURING_SHARE, SUSPECTS_SHARE) if inspector else (1, 0)

    def part(start: float, size: float) -> Callable[[float], None]:
        return lambda share: progress(start + size * share)

    for index, image in enumerate(images):
        done = index * (measuring + suspects)
        report = part(done, measuring)
        try:
            sheet = measure_sheet(image, ordered_crs=order.crs, band_layout=band_layout, progress=report)
        except InputError as error:
            sheets[index] = refused_sheet(image.path.name, error)
            continue
        evidence[index] = (sourcing or Sourcing()).evidence(image, sheet, order.crs)
        if inspector:
            inspected[index] = inspector.sheet(index, image, sheet, part(done + measuring, suspects))
        # The masks of thousands of sheets would fill the memory.
        measured[index] = replace(sheet, mask=ValidMask(sheet.mask.left_out[:0].copy()))

    proposed = max((m.record.proposed_bit_depth for m in measured.values()), default=8)
    order = replace(order, bit_depth=bit_depth or proposed)
    common = order.crs or next((sheet.record.crs for sheet in measured.values() if sheet.record.crs), None)
    placed = _placements(measured, common)
    layout = Layout([image.path.name for image in images], measured, placed, common)
    done = len(images) * (measuring + suspects)
    checked, notes = check_seams(
        layout, seamlines, inspector, order.bit_depth, part(done, len(images) - done)
    )
    summaries = {index: sheet.appearance.summary for index, sheet in measured.items()}
    neighbours = _neighbours(placed, summaries)
    standing, _usual = standings(summaries, neighbours, order)
    seams: dict[int, list[ObservedSeam]] = defaultdict(list)
    for sides, seam in checked:
        for side in sides:
            seams[side].append(seam.observed)
    copies: dict[str, list[int]] = defaultdict(list)
    keys = {index: picture_key(sheet.histograms) for index, sheet in measured.items()}
    for index, key in keys.items():
        copies[key].append(index)
    for index, sheet in measured.items():
        twins = sorted(images[other].path.name for other in copies[keys[index]] if other != index)
        path = images[index].path
        place = _place(path.stem, sheet, plan, plan_crs or order.crs) if plan else None
        found = replace(evidence[index], neighbours=neighbours.get(index, ()))
        judged = _judge(path.name, sheet, seams[index], place, twins, found, inspected[index], order)
        sheets[index] = replace(
            judged,
            appearance=sheet.appearance,
            evidence=found,
            standing=standing[index],
            footprint=placed[index].footprint if index in placed else None,
        )
    delivered = {sheet.place.cell for sheet in sheets.values() if sheet.place}
    return CheckedDelivery(
        checks=judge_accuracy([], order, images=len(measured)) + judge_spread(0, len(measured), order),
        sheets=[sheets[index] for index in range(len(images))],
        seams=[seam for _sides, seam in checked],
        missing=[cell.name for cell in expected if cell.name not in delivered] if expected else None,
        bit_depth=order.bit_depth,
        crs=common,
        warnings=[*notes, *(inspector.warnings if inspector else ())],
    )


def refused_sheet(file: str, error: InputError) -> CheckedSheet:
    unreadable = Check("file.readable", None, None, "", "fail", "OrthoQC", True, error.message)
    return CheckedSheet(file, [unreadable], error.message)


def _place(file_stem: str, sheet: MeasuredSheet, plan: SheetPlan, crs: str | None) -> SheetPlace:
    try:
        placed = sheet.place(crs) if crs else sheet.in_own_coordinates()
    except InputError:
        return plan.place(file_stem, Polygon(), 0)  # it lies nowhere in this CRS
    return plan.place(file_stem, placed.footprint, placed.pixel)


def _judge(
    file: str,
    sheet: MeasuredSheet,
    seams: Sequence[ObservedSeam],
    place: SheetPlace | None,
    twins: Sequence[str],
    evidence: Evidence,
    inspected: InspectedSheet,
    order: Order,
) -> CheckedSheet:
    record = sheet.record
    photometry = sheet_statistics(record, sheet.histograms, order)
    checks = [
        *judge_file(record, order),
        *judge_place(place, order),
        *judge_duplicates(twins),
        *judge_photometry(photometry, order),
        *judge_appearance(evidence, order),
        *judge_sheet_accuracy([], order),
        *judge_seams(seams, order, pixel_m=record.pixel_m, occasional_allowed=True),
        *judge_inspected_seams(seams, order),
        *inspected.checks(record.pixel_m, order),
        *judge_visual(order),
    ]
    return CheckedSheet(file, checks, record=record, photometry=photometry, place=place, inspected=inspected)


def _placements(measured: Mapping[int, MeasuredSheet], common: str | None) -> dict[int, Placement]:
    placed = {}
    for index, sheet in measured.items():
        try:
            if common is None:
                placed[index] = sheet.in_own_coordinates()
            elif sheet.record.crs:
                placed[index] = sheet.place(common)
        except InputError:
            continue  # it is nowhere near the others
    return placed


def _neighbours(
    placed: Mapping[int, Placement], summaries: Mapping[int, Summary]
) -> dict[int, list[Summary]]:
    indexes, around = list(placed), Neighbourhood([placement.bounds for placement in placed.values()])
    return {index: [summaries[indexes[other]] for other in around.of(at)] for at, index in enumerate(indexes)}
