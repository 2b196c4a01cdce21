"""Sheets against their delivery's production record."""

from collections.abc import Mapping, Sequence
from datetime import date
from functools import cache

from processing.deliveries.flights import keys_of_sheet
from processing.production.record import Days, days_of_sheet, spanning
from processing.rules.checks import Check
from processing.rules.order import Order
from processing.rules.production import SheetFacts, judge_production, with_data
from qc.models import SheetVersion
from qc.models.production import PhotoDays, StatedRecord


def sheet_checks(versions: Sequence[SheetVersion], order: Order) -> Mapping[int, list[Check]]:
    """By version. It reads stored measurements only, and writes nothing."""
    rows = StatedRecord.objects.filter(delivery__in={version.delivery_id for version in versions})
    stated = {row.pk: row for row in rows.select_related("delivery").defer("photos", "delivery__accuracy")}
    if not stated:
        return {}
    concerned = [version for version in versions if version.delivery_id in stated]
    ids = [version.pk for version in concerned]
    names = dict(SheetVersion.objects.filter(pk__in=ids).values_list("pk", "sheet__name"))
    keys = {key for name in names.values() for key in keys_of_sheet(name)}
    photos = PhotoDays.by_sheet(delivery__in=stated, name_key__in=keys)

    @cache
    def judge(delivery_id: int, facts: SheetFacts) -> list[Check]:
        return with_data(judge_production(stated[delivery_id].record(with_photos=False), order, facts))

    found = {}
    for version in concerned:
        row = stated[version.delivery_id]
        flight = spanning(
            [span(row.photos_from, row.photos_to), span(row.delivery.flown_from, row.delivery.flown_to)]
        )
        own = [days_of_sheet(names[version.pk], photos[row.pk]), span(version.flown_from, version.flown_to)]
        found[version.pk] = judge(row.pk, SheetFacts(version.pixel_m, spanning(own), flight))
    return found


def span(first: date | None, last: date | None) -> Days | None:
    return Days(first, last or first) if first else None
