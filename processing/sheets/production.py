"""Adding to a check of the sheets what their production record and terrain model show."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path

from processing.grids.placing import SheetPlan
from processing.production.record import ProductionRecord
from processing.rules.accuracy import judge_accuracy
from processing.rules.checks import Check
from processing.rules.order import Order
from processing.rules.production import judge_sheet_record
from processing.sheets.checking import CheckedDelivery
from processing.terrain.checking import CheckedTerrain, TerrainInput, check_terrain
from processing.terrain.measuring import sheet_ground


def with_record(delivery: CheckedDelivery, record: ProductionRecord, order: Order) -> CheckedDelivery:
    checks = {
        index: judge_sheet_record(record, order, sheet.file, sheet.record.pixel_m)
        for index, sheet in enumerate(delivery.sheets)
        if sheet.record
    }
    counted = judge_accuracy([], order, images=record.photos_used) if record.photos_used else []
    by_id = {check.id: check for check in counted if check.id == "accuracy.count"}
    return _extended(replace(delivery, checks=[by_id.get(each.id, each) for each in delivery.checks]), checks)


def with_terrain(
    delivery: CheckedDelivery,
    given: TerrainInput,
    order: Order,
    plan: SheetPlan | None,
    scratch: Path,
    progress: Callable[[float], None],
) -> tuple[CheckedDelivery, CheckedTerrain]:
    grounds = {
        index: sheet_ground(sheet.footprint, sheet.place.cell if sheet.place else None, plan)
        for index, sheet in enumerate(delivery.sheets)
        if sheet.footprint
    }
    pixels_m = [sheet.record.pixel_m for sheet in delivery.sheets if sheet.footprint and sheet.record]
    terrain = check_terrain(
        given, list(grounds.values()), replace(order, crs=delivery.crs), scratch, progress, pixels_m
    )
    checks = {index: found for index, (_record, found) in zip(grounds, terrain.sheets, strict=True)}
    return _extended(delivery, checks), terrain


def _extended(delivery: CheckedDelivery, checks: Mapping[int, list[Check]]) -> CheckedDelivery:
    sheets = [
        replace(each, checks=each.checks + checks.get(index, []))
        for index, each in enumerate(delivery.sheets)
    ]
    return replace(delivery, sheets=sheets)
