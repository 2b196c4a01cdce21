"""Importing a delivery's mosaic seamlines, and keeping each sheet's seams equal to them."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import shapely
from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Exists, F, OuterRef, Q
from shapely.geometry import MultiLineString, mapping, shape

from processing import crs as crs_tools
from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.seams.files import read_seamlines
from processing.seams.placing import Target
from processing.seams.seamlines import TOLERANCE_M, same_stretch, stretches_on
from qc.access import Right, rights_in
from qc.geometry import geographic
from qc.models import Delivery, Event, Project, Seam, SeamObservation, SheetVersion
from qc.models.seams import Seamline, SeamlineFile
from qc.operations import judging
from qc.operations.versions import refuse_signed_off

BOUNDS = ("west", "south", "east", "north")
# A share of a seam's length: enough for the map of all seams.
SKETCH_TOLERANCE = 0.01

Stretch = tuple[Seamline, MultiLineString]


def import_seamlines(
    delivery: Delivery, user: User, path: Path, **stated: Any
) -> tuple[SeamlineFile, list[Message]]:
    """A file of the same name is replaced. `stated` are the options of `Target`."""
    project = delivery.project
    refuse_signed_off(delivery)
    sheets = list(delivery.versions.filter(replaced=False).values_list(*BOUNDS))
    lines, notes = read_seamlines(path, Target(project.crs, sheets, **stated))
    with transaction.atomic():
        project.lock()
        refuse_signed_off(delivery)
        earlier = delivery.seamline_files.filter(name=path.name).first()
        touched = _discard(earlier, user) if earlier else set()
        file = delivery.seamline_files.create(
            user=user,
            by_contractor=Right.REVIEW not in rights_in(project, user),
            name=path.name,
            count=len(lines),
            notes=[note.to_json() for note in notes],
        )
        Seamline.objects.bulk_create(
            Seamline(file=file, number=number, wkb=line.wkb, **dict(zip(BOUNDS, line.bounds, strict=True)))
            for number, line in enumerate(lines, start=1)
        )
        kept = _follow_files(project, touched | _versions_near(file))
        details = {"delivery": delivery.pk, "name": file.name, "count": file.count, "replaced": bool(earlier)}
        Event.record(project, user, "seamlines.imported", **details)
    return file, notes + kept


@transaction.atomic
def remove_seamlines(file: SeamlineFile, user: User) -> list[Message]:
    delivery = file.delivery
    delivery.project.lock()
    refuse_signed_off(delivery)
    if not delivery.seamline_files.filter(pk=file.pk).exists():
        raise InputError(_("%(file)s has been replaced or removed meanwhile."), file=file.name)
    touched = _discard(file, user)
    Event.record(delivery.project, user, "seamlines.removed", delivery=delivery.pk, name=file.name)
    return _follow_files(delivery.project, touched)


def trace_seamlines(project: Project, versions: Sequence[SheetVersion]) -> None:
    """Give each version a seam for every seamline that crosses it. What was reviewed is never deleted."""
    tolerance = TOLERANCE_M / crs_tools.unit_m(project.crs)
    known: dict[int, list[Seam]] = defaultdict(list)
    seams = Seam.objects.filter(kind=Seam.Kind.SEAMLINE, first__in=versions).defer("geometry", "sketch")
    for seam in seams.annotate(is_observed=Exists(SeamObservation.objects.filter(seam=OuterRef("pk")))):
        known[seam.first_id].append(seam)
    new, obsolete = [], []
    for version, stretches in zip(versions, _stretches(versions), strict=True):
        unclaimed = {seam: shape(seam.line) for seam in known[version.pk]}
        taken: list[MultiLineString] = []
        for seamline, stretch in stretches:
            if any(same_stretch(stretch, other, version.pixel, tolerance) for other in taken):
                continue
            taken.append(stretch)
            twins = (
                s for s, line in unclaimed.items() if same_stretch(stretch, line, version.pixel, tolerance)
            )
            if twin := next(twins, None):
                del unclaimed[twin]
                _refer(twin, seamline.file_id, seamline.number)
            else:
                new.append(_seam_for(version, seamline, stretch, project.crs))
        for seam in unclaimed:
            if seam.is_observed or seam.waiver:  # type: ignore[attr-defined]
                _refer(seam, None, seam.number)
            else:
                obsolete.append(seam.pk)
    Seam.objects.filter(pk__in=obsolete).only("pk").delete()
    Seam.objects.bulk_create(new)


def _discard(file: SeamlineFile, user: User) -> set[int]:
    """Returns the versions that had its seamlines."""
    # Whoever is being checked must not take away what reviewers have set or begun.
    if Right.REVIEW not in rights_in(file.project, user):
        begun = file.seams.filter(Q(observations__isnull=False) | ~Q(waiver=""))
        if not file.by_contractor or begun.exists():
            raise InputError(
                _(
                    "%(file)s is already under review, so only a reviewer or the agency can replace or "
                    "remove it. You can import further seamlines under another file name."
                ),
                file=file.name,
            )
    # A later delivery may have inherited these seamlines, and been signed off with them.
    frozen = file.seams.filter(first__current=True, first__delivery__signed_off=True)
    if seam := frozen.first():
        refuse_signed_off(seam.first.delivery)
    versions = set(file.seams.filter(first__current=True).values_list("first", flat=True))
    file.delete()
    return versions


def _versions_near(file: SeamlineFile) -> set[int]:
    """Also where a later delivery has brought one of the sheets again."""
    versions = judging.current_versions(file.project).filter(
        delivery__signed_off=False, sheet__in=file.delivery.versions.values("sheet")
    )
    boxes = shapely.STRtree([shapely.box(*bounds) for bounds in file.seamlines.values_list(*BOUNDS)])
    return {
        pk for pk, *bounds in versions.values_list("pk", *BOUNDS) if boxes.query(shapely.box(*bounds)).size
    }


def _follow_files(project: Project, version_ids: set[int]) -> list[Message]:
    ids, dropped = sorted(version_ids), 0
    lean = SheetVersion.objects.only("sheet", "delivery", "outline", "pixel", "pixel_m", *BOUNDS)
    for start in range(0, len(ids), judging.BATCH):
        batch = list(lean.filter(pk__in=ids[start : start + judging.BATCH]))
        trace_seamlines(project, batch)
        dropped += Seam.objects.filter(first__in=batch, kind=Seam.Kind.SEAMLINE, file=None).count()
    judging.rejudge_seams(project, ids)
    note = _("Seamlines that no file holds now, but that stay with their observations or waiver: %(count)d.")
    return [message(note, count=dropped)] if dropped else []


def _stretches(versions: Sequence[SheetVersion]) -> list[list[Stretch]]:
    """From a version's own delivery, or else from the sheet's latest earlier one that has any on it."""
    deliveries = defaultdict(list)
    history = SheetVersion.objects.filter(sheet__in=[version.sheet_id for version in versions])
    for sheet_id, delivery_id in history.order_by("-number").values_list("sheet", "delivery"):
        deliveries[sheet_id].append(delivery_id)
    near = Seamline.objects.filter(
        file__delivery__in={each for ids in deliveries.values() for each in ids},
        west__lte=max(version.east for version in versions),
        east__gte=min(version.west for version in versions),
        south__lte=max(version.north for version in versions),
        north__gte=min(version.south for version in versions),
    )
    seamlines = list(near.annotate(delivery_id=F("file__delivery")).order_by("pk"))
    tree = shapely.STRtree([shapely.from_wkb(bytes(seamline.wkb)) for seamline in seamlines])

    def on(version: SheetVersion) -> list[Stretch]:
        candidates = sorted(tree.query(version.footprint))
        for delivery_id in dict.fromkeys(deliveries[version.sheet_id]):
            if own := [index for index in candidates if seamlines[index].delivery_id == delivery_id]:
                found = stretches_on(version.footprint, version.pixel, list(tree.geometries[own]))
                if stretches := [(seamlines[own[index]], stretch) for index, stretch in found]:
                    return stretches
        return []

    return [on(version) for version in versions]


def _refer(seam: Seam, file_id: int | None, number: int | None) -> None:
    if (seam.file_id, seam.number) != (file_id, number):
        Seam.objects.filter(pk=seam.pk).update(file=file_id, number=number)


def _seam_for(version: SheetVersion, seamline: Seamline, stretch: MultiLineString, crs: str) -> Seam:
    parts = shapely.simplify(shapely.get_parts(stretch), stretch.length * SKETCH_TOLERANCE)
    return Seam(
        first=version,
        second=version,
        kind=Seam.Kind.SEAMLINE,
        file_id=seamline.file_id,
        number=seamline.number,
        line=mapping(stretch),
        sketch=mapping(MultiLineString(list(parts))),
        length_m=stretch.length * version.pixel_m / version.pixel,
        gap_m=0,
        pixel_m=version.pixel_m,
        geometry=geographic(stretch, crs),
    )
