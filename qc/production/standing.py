"""A delivery's production record with every rule's result, over all its sheets."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from processing.deliveries.flights import flight_key, keys_of_sheet
from processing.messages import Message
from processing.production.record import ProductionRecord, days_of_sheet, spanning
from processing.rules.production import Finding, SheetFacts, judge_record, required_documents
from qc.models import Delivery
from qc.production.judging import span
from qc.production.records import record_of, stated_record


@dataclass(frozen=True)
class Standing:
    record: ProductionRecord
    stated_at: datetime | None
    stated_by: str | None
    findings: list[Finding]
    required_documents: list[str]
    source_photos: int | None
    sheets_without_photos: list[str]
    waiting: list[str]  # named by a photo, and not delivered
    warnings: Sequence[Message]


def standing(delivery: Delivery, warnings: Sequence[Message] = ()) -> Standing:
    stated, order = stated_record(delivery), delivery.order
    record = stated.record() if stated else record_of(delivery)
    rows = delivery.versions.filter(replaced=False).order_by("sheet__name")
    sheets, unlisted = {}, []
    for name, pixel_m, first, last in rows.values_list("sheet__name", "pixel_m", "flown_from", "flown_to"):
        of_photos = days_of_sheet(name, record.days_by_sheet)
        sheets[name] = SheetFacts(pixel_m, spanning([of_photos, span(first, last)]), record.days)
        if record.days_by_sheet and not of_photos:
            unlisted.append(name)
    known = {key for name in sheets for key in keys_of_sheet(name)}
    named = {name for photo in record.photos for name in photo.sheets}
    return Standing(
        record=record,
        stated_at=stated.stated_at if stated else None,
        stated_by=stated.user.username if stated and stated.user else None,
        findings=judge_record(record, order, sheets) if stated else judge_record(ProductionRecord(), order),
        required_documents=required_documents(record, order),
        source_photos=delivery.source_photos,
        sheets_without_photos=unlisted,
        waiting=sorted(name for name in named if flight_key(name) not in known),
        warnings=warnings,
    )
