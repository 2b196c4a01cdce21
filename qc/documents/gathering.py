"""Gathering a delivery's facts, in as many queries for a thousand sheets as for one."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import asdict
from datetime import date, datetime
from importlib.metadata import version as version_of
from typing import Any

from django.contrib.auth.models import User
from django.db.models import Prefetch, Q, QuerySet
from django.utils import timezone

from processing.documents import dossier as facts
from processing.rules.checks import Check
from processing.rules.overrides import differences
from processing.rules.profile import shipped_profile
from qc.models import Decision, Delivery, Measurement, Seam, SheetVersion, SignOff, Unidentifiable
from qc.models.defects import Defect, DefectAnswer
from qc.models.dossiers import Imprint
from qc.models.seams import seam_name
from qc.operations.accuracy import assess
from qc.production.records import stated_record


def gather(delivery: Delivery, signed: SignOff | None = None, *, late: bool = False) -> facts.Dossier:
    project, order, stated = delivery.project, delivery.order, stated_record(delivery)
    versions = delivery.versions.filter(replaced=False)
    accuracy = signed.accuracy if signed else assess(delivery)
    changed = differences(order.profile, shipped_profile(order.profile.name))
    existing = signed.order["profile"]["rules"] if signed else changed  # a later check is off, not overridden
    return {
        "format": facts.FORMAT,
        "software": version_of("orthoqc"),
        "gathered_at": _time(timezone.now()),
        "sign_off": _act(signed.user, signed.created_at, signed.waiver) if signed else None,
        "late": late,
        "project": {
            "id": project.pk,
            "name": project.name,
            "crs": project.crs,
            "scale": order.scale,
            "index": signed.terms["index"] if signed else project.index,
            "synthetic": project.synthetic,
        },
        "delivery": {
            "id": delivery.pk,
            "name": delivery.name,
            "flown": _days(delivery.flown_from, delivery.flown_to),
            "source_photos": delivery.source_photos,
        },
        "imprint": imprint_of(project.pk),
        "order": asdict(order),
        "overrides": {check: settings for check, settings in changed.items() if check in existing},
        "accuracy": accuracy,
        "production": stated.record().to_json() if stated else None,
        "sheets": _sheets(delivery, versions),
        "points": _points(delivery, versions, accuracy),
        "points_withheld": False,
        "exclusions": _exclusions(delivery, versions, accuracy),
        "seams": _seams(delivery, versions),
        "defects": _defects(delivery),
    }


def imprint_of(project_id: int) -> dict[str, str]:
    return Imprint.objects.filter(pk=project_id).values_list("items", flat=True).first() or {}


def _time(moment: datetime) -> str:
    return moment.isoformat(timespec="seconds")


def _days(first: date | None, last: date | None) -> list[str] | None:
    return [first.isoformat(), (last or first).isoformat()] if first else None


def _act(user: User | None, moment: datetime | None, reason: str) -> facts.Act:
    return {"by": user.username if user else None, "at": _time(moment) if moment else None, "reason": reason}


def _last_acts(delivery: Delivery, action: str, key: str) -> dict[int, facts.Act]:
    events = delivery.project.events.filter(action=action).select_related("user").order_by("pk")
    return {event.details[key]: _act(event.user, event.created_at, "") for event in events}


def _sheets(delivery: Delivery, versions: QuerySet[SheetVersion]) -> list[facts.Sheet]:
    decisions = Decision.objects.filter(version__in=versions).select_related("user").defer("order")
    latest = {each.version_id: _decided(each) for each in decisions.order_by("pk").iterator()}
    rows = versions.select_related("sheet", "uploaded_by").defer("histograms", "geometry")
    found = []
    for version in rows.order_by("sheet__name").iterator():
        version.delivery = delivery
        found.append(_sheet(version, latest.get(version.pk)))
    return found


def _decided(decision: Decision) -> facts.Decided:
    blocking = [check.id for check in map(Check.from_json, decision.checks) if check.blocks]
    return {
        **_act(decision.user, decision.created_at, decision.reason),
        "outcome": decision.outcome,
        "waiver": decision.waiver,
        "waived": blocking if decision.outcome == Decision.Outcome.ACCEPTED else [],
    }


def _sheet(version: SheetVersion, decision: facts.Decided | None) -> facts.Sheet:
    record = version.record
    return {
        "id": version.pk,
        "name": version.sheet.name,
        "number": version.number,
        "cell": version.cell,
        "file_name": version.file_name,
        "size_bytes": version.size_bytes,
        "sha256": version.sha256,
        "sidecars": version.sidecars,
        "uploaded_by": version.uploaded_by.username if version.uploaded_by else None,
        "uploaded_as": version.uploaded_as,
        "uploaded_at": _time(version.created_at),
        "flown": _days(*version.flown) if version.flown else None,
        "crs": record.crs,
        "bounds": list(version.bounds),
        "outline": version.outline,
        "pixel_m": version.pixel_m,
        "width": record.header.width,
        "height": record.header.height,
        "bands": list(record.header.bands),
        "valid_pixels": record.valid_pixels,
        "status": version.status,
        "verdict": version.verdict,
        "checks": [check.to_json() for check in version.checks],
        "decision": decision,
    }


def _points(
    delivery: Delivery, versions: QuerySet[SheetVersion], accuracy: Mapping[str, Any]
) -> list[facts.Point]:
    """Those that were measured in the delivery, or excluded from it."""
    residuals = {each["point"]: each for each in accuracy["residuals"]}
    set_aside = set(Unidentifiable.objects.filter(version__in=versions).values_list("point", "version"))
    marks: dict[int, list[facts.Mark]] = defaultdict(list)
    for mark in Measurement.objects.filter(version__in=versions).select_related("user", "first_mark"):
        marks[mark.point_id].append(
            {
                "sheet": mark.version_id,
                "by": mark.user.username,
                "easting": mark.easting,
                "northing": mark.northing,
                "d_easting_m": mark.d_easting_m,
                "d_northing_m": mark.d_northing_m,
                "blind": mark.blind,
                "counts": mark.point_id in residuals and (mark.point_id, mark.version_id) not in set_aside,
            }
        )
    concerned = {*marks, *residuals, *(each["point"] for each in accuracy["exclusions"])}
    return [
        {
            "id": point.pk,
            "name": point.name,
            "position": [point.easting, point.northing],
            "height": point.height,
            "description": point.description,
            "point_class": point.point_class,
            "source": point.source,
            "own_error_m": point.own_error_m,
            "used_in_triangulation": point.used_in_triangulation,
            "counts": point.pk in residuals,
            "residual": _residual(residuals[point.pk]) if point.pk in residuals else None,
            "marks": marks[point.pk],
        }
        for point in delivery.project.points.defer("geometry").order_by("pk").iterator()
        if point.pk in concerned
    ]


def _residual(stored: Mapping[str, float]) -> facts.Residual:
    east, north, distance = stored["d_easting_m"], stored["d_northing_m"], stored["distance_m"]
    return {"d_easting_m": east, "d_northing_m": north, "distance_m": distance}


def _exclusions(
    delivery: Delivery, versions: QuerySet[SheetVersion], accuracy: Mapping[str, Any]
) -> list[facts.Exclusion]:
    excluded = _last_acts(delivery, "point.excluded", "point")
    by_place: dict[tuple[int, str | None], tuple[str | None, str | None]]
    by_place = {(point, None): (act["by"], act["at"]) for point, act in excluded.items()}
    declared = Unidentifiable.objects.filter(version__in=versions)
    rows = declared.values_list("point", "version__sheet__name", "user__username")
    by_place |= {(point, sheet): (user, None) for point, sheet, user in rows}
    found: list[facts.Exclusion] = []
    for each in accuracy["exclusions"]:
        point, name, sheet = each["point"], each["name"], each["sheet"]
        by, at = by_place.get((point, sheet), (None, None))
        found.append(
            {"point": point, "name": name, "sheet": sheet, "by": by, "at": at, "reason": each["reason"]}
        )
    return found


def _seams(delivery: Delivery, versions: QuerySet[SheetVersion]) -> list[facts.Seam]:
    """Among its own sheets, even if superseded since, and with the current sheets of other deliveries."""
    first, second = Q(first__in=versions), Q(second__in=versions)
    seams = Seam.objects.filter(
        (first & second) | (first & Q(second__current=True)) | (second & Q(first__current=True))
    )
    sides = seams.values_list("pk", "first__sheet__name", "second__sheet__name", "number")
    names = {pk: seam_name(one, other, number) for pk, one, other, number in sides}
    waivers = _last_acts(delivery, "seam.waived", "seam")
    return [
        {
            "id": seam.pk,
            "name": names[seam.pk],
            "kind": seam.kind,
            "sheets": [seam.first_id, seam.second_id],
            "line": seam.line,
            "length_m": seam.length_m,
            "pixel_m": seam.pixel_m,
            "observations": [
                {
                    "by": each.user.username,
                    "origin": each.origin,
                    "first": [each.first_easting, each.first_northing],
                    "second": [each.second_easting, each.second_northing],
                    "d_easting_m": each.d_easting_m,
                    "d_northing_m": each.d_northing_m,
                    "offset_m": each.offset_m,
                    "in_forest": each.in_forest,
                }
                for each in seam.observations.all()
            ],
            "waiver": {**waivers.get(seam.pk, _act(None, None, "")), "reason": seam.waiver}
            if seam.waiver
            else None,
            "matched": seam.summary,
        }
        for seam in seams.defer("geometry", "sketch").prefetch_related("observations__user")
    ]


def _defects(delivery: Delivery) -> list[facts.Defect]:
    defects = Defect.objects.of_delivery(delivery.pk).without_unconfirmed_reports().select_related("user")
    names = dict(defects.values_list("pk", "version__sheet__name"))
    numbers = dict(defects.values_list("pk", "version__number"))
    threads = Prefetch("answers", DefectAnswer.objects.select_related("user"))
    return [
        {
            "id": defect.pk,
            "sheet": defect.version_id,
            "stands_on": defect.last_version_id,
            "sheet_name": names[defect.pk],
            "version_number": numbers[defect.pk],
            "kind": defect.kind,
            "severity": defect.severity,
            "state": defect.state,
            "outstanding": defect.state in Defect.OUTSTANDING,
            "origin": defect.origin,
            "from_client": defect.from_client,
            "marked": _act(defect.user, defect.created_at, defect.description),
            "answered": _last_word(list(defect.answers.all())),
            "shape": defect.shape,
            "picture": defect.picture,
            "picture_bounds": defect.picture_bounds,
        }
        for defect in defects.prefetch_related(threads)
    ]


def _last_word(answers: list[DefectAnswer]) -> facts.Act | None:
    return _act(answers[-1].user, answers[-1].created_at, answers[-1].reason) if answers else None
