"""Stating when a delivery was flown: as a whole, or sheet by sheet from a table."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from processing.deliveries.flights import EARLIEST, flight_key, keys_of_sheet, read_flights
from processing.errors import InputError
from processing.messages import Message
from processing.messages import gettext_noop as _
from processing.production.record import days_of_sheet
from qc.models import Delivery, Event, ListedFlight, SheetVersion
from qc.models.production import PhotoDays, StatedRecord
from qc.operations.judging import rejudge
from qc.operations.versions import refuse_signed_off
from qc.production.failures import still_judged

BATCH = 500


@dataclass(frozen=True)
class Standing:
    flown_from: date | None
    flown_to: date | None
    listed: int  # names in the tables
    sheets_with_own_dates: int
    sheets_without_dates: list[str]
    waiting: list[str]  # in a table, and not delivered
    warnings: tuple[Message, ...] = ()


def standing(delivery: Delivery, warnings: tuple[Message, ...] = ()) -> Standing:
    sheets = delivery.versions.filter(replaced=False).order_by("sheet__name")
    days = dict(sheets.values_list("sheet__name", "flown_from"))
    known = {key for name in days for key in keys_of_sheet(name)}
    listed = delivery.listed_flights.order_by("name").values_list("name", "name_key")
    return Standing(
        delivery.flown_from,
        delivery.flown_to,
        listed=len(listed),
        sheets_with_own_dates=sum(day is not None for day in days.values()),
        sheets_without_dates=[] if delivery.flown_from else [name for name, day in days.items() if not day],
        waiting=[name for name, key in listed if key not in known],
        warnings=warnings,
    )


@transaction.atomic
def state_flight(
    delivery: Delivery, user: User | None, flown_from: date | None, flown_to: date | None = None
) -> None:
    """For every sheet that no table names. With neither day, the statement is withdrawn."""
    _lock(delivery)
    with still_judged(delivery, user):
        store_flight(delivery, user, flown_from, flown_to or flown_from)
        rejudge_production(delivery)


def store_flight(
    delivery: Delivery, user: User | None, flown_from: date | None, flown_to: date | None
) -> None:
    """Under the project's lock. The caller rejudges."""
    if flown_to and not flown_from:
        raise InputError(_("Give the first day of the flight too."))
    if flown_from and flown_to and flown_to < flown_from:
        raise InputError(_("The last day is before the first."))
    if flown_from and flown_to and (flown_from < EARLIEST or flown_to > _latest_day()):
        raise InputError(_("A flight cannot be in the future or before 1900."))
    delivery.flown_from, delivery.flown_to = flown_from, flown_to
    delivery.save(update_fields=["flown_from", "flown_to"])
    days = {"flown_from": flown_from, "flown_to": flown_to}
    _record(delivery, user, "flight.stated", **{key: day and day.isoformat() for key, day in days.items()})


def import_flights(delivery: Delivery, user: User | None, path: Path) -> Standing:
    """All of the table or none of it. Its lines replace earlier ones of the same names."""
    flights, warnings = read_flights(path, _latest_day())
    rows = [
        ListedFlight(
            delivery=delivery,
            name=flight.name,
            name_key=flight_key(flight.name),
            flown_from=flight.first,
            flown_to=flight.last,
        )
        for flight in flights
    ]
    with transaction.atomic():
        _lock(delivery)
        ListedFlight.objects.bulk_create(
            rows,
            batch_size=BATCH,
            update_conflicts=True,
            unique_fields=["delivery", "name_key"],
            update_fields=["name", "flown_from", "flown_to"],
        )
        apply_dates(delivery)
        _record(delivery, user, "flight.listed", file=path.name, count=len(rows))
    return standing(delivery, warnings)


@transaction.atomic
def forget_flights(delivery: Delivery, user: User | None) -> None:
    """The sheets go back to their photos' dates, or else the delivery's."""
    _lock(delivery)
    delivery.listed_flights.all().delete()
    with still_judged(delivery, user):
        apply_dates(delivery)
    _record(delivery, user, "flight.unlisted")


def take_listed_dates(version: SheetVersion) -> None:
    """For a new version, before it is saved."""
    keys = keys_of_sheet(version.sheet.name)
    for key in keys:
        if listed := version.delivery.listed_flights.filter(name_key=key).first():
            version.flown_from, version.flown_to = listed.flown_from, listed.flown_to
            return
    photos = PhotoDays.by_sheet(delivery=version.delivery, name_key__in=keys)[version.delivery_id]
    version.flown_from, version.flown_to = days_of_sheet(version.sheet.name, photos) or (None, None)


def rejudge_production(delivery: Delivery) -> None:
    """Only a delivery with a production record has a rule on its dates."""
    if StatedRecord.objects.filter(delivery=delivery).exists():
        rejudge(delivery.project, delivery.versions.filter(current=True).values_list("pk", flat=True))


def apply_dates(delivery: Delivery) -> None:
    """A sheet takes the table's dates, or else those of its photos in the production record."""
    photos = PhotoDays.by_sheet(delivery=delivery)[delivery.pk]
    rows = delivery.listed_flights.values_list("name_key", "flown_from", "flown_to")
    listed = {key: (first, last) for key, first, last in rows}
    by_days: dict[tuple[date | None, date | None], list[int]] = defaultdict(list)
    for pk, name in delivery.versions.filter(replaced=False).values_list("pk", "sheet__name"):
        days = next((listed[key] for key in keys_of_sheet(name) if key in listed), None)
        by_days[days or days_of_sheet(name, photos) or (None, None)].append(pk)
    for (first, last), ids in by_days.items():
        for start in range(0, len(ids), BATCH):
            delivery.versions.filter(pk__in=ids[start : start + BATCH]).update(
                flown_from=first, flown_to=last
            )
    rejudge_production(delivery)


def _latest_day() -> date:
    """East of the server it may be tomorrow."""
    return timezone.localdate() + timedelta(days=1)


def _lock(delivery: Delivery) -> None:
    delivery.project.lock()
    refuse_signed_off(delivery)


def _record(delivery: Delivery, user: User | None, action: str, **details: object) -> None:
    Event.record(delivery.project, user, action, delivery=delivery.pk, name=delivery.name, **details)
