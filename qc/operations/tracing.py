"""Keeping each sheet's seams equal to the imported seamlines that cross it."""

from collections import defaultdict
from collections.abc import Sequence

import shapely
from django.db.models import Exists, F, OuterRef
from shapely.geometry import MultiLineString, mapping, shape

from processing import crs as crs_tools
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.seams.seamlines import TOLERANCE_M, same_stretch, stretches_on
from qc.geometry import geographic
from qc.inspection.requests import inspect_seams
from qc.models import Project, Seam, Seamline, SeamObservation, SheetVersion
from qc.models.boxes import BOUNDS, reaching
from qc.models.inspection import Finding
from qc.operations import judging

# A share of a seam's length: enough for the map of all seams.
SKETCH_TOLERANCE = 0.01

Stretch = tuple[Seamline, MultiLineString]


def follow_files(project: Project, version_ids: set[int]) -> list[Message]:
    """Trace these versions again, and judge their seams."""
    ids, dropped = sorted(version_ids), 0
    lean = SheetVersion.objects.only("sheet", "delivery", "outline", "pixel", "pixel_m", *BOUNDS)
    for start in range(0, len(ids), judging.BATCH):
        batch = list(lean.filter(pk__in=ids[start : start + judging.BATCH]))
        trace_seamlines(project, batch)
        seamlines = Seam.objects.filter(first__in=batch, kind=Seam.Kind.SEAMLINE)
        inspect_seams(seamlines)
        dropped += seamlines.filter(file=None).count()
    judging.rejudge_seams(project, ids)
    note = _("Seamlines that no file holds now, but that stay with their observations or waiver: %(count)d.")
    return [message(note, count=dropped)] if dropped else []


def trace_seamlines(project: Project, versions: Sequence[SheetVersion]) -> None:
    """Give each version a seam for every seamline that crosses it. What was reviewed is never deleted."""
    tolerance = TOLERANCE_M / crs_tools.unit_m(project.crs)
    known: dict[int, list[Seam]] = defaultdict(list)
    seams = Seam.objects.filter(kind=Seam.Kind.SEAMLINE, first__in=versions).defer("geometry", "sketch")
    observed = Exists(SeamObservation.objects.filter(seam=OuterRef("pk")))
    settled = Exists(Finding.objects.settled().filter(seam=OuterRef("pk")))
    for seam in seams.annotate(is_reviewed=observed | settled):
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
            if seam.is_reviewed or seam.waiver:  # type: ignore[attr-defined]
                _refer(seam, None, seam.number)
            else:
                obsolete.append(seam.pk)
    Seam.objects.filter(pk__in=obsolete).only("pk").delete()
    Seam.objects.bulk_create(new)


def _stretches(versions: Sequence[SheetVersion]) -> list[list[Stretch]]:
    """From a version's own delivery, or else from the sheet's latest earlier one that has any on it.

    A contractor's lines do not displace those that a reviewer imported for an earlier delivery.
    """
    deliveries = defaultdict(list)
    history = SheetVersion.objects.filter(sheet__in=[version.sheet_id for version in versions])
    for sheet_id, delivery_id in history.order_by("-number").values_list("sheet", "delivery"):
        deliveries[sheet_id].append(delivery_id)
    region = shapely.total_bounds([shapely.box(*version.bounds) for version in versions])
    near = Seamline.objects.filter(
        reaching(tuple(region)), file__delivery__in={each for ids in deliveries.values() for each in ids}
    )
    seamlines = list(
        near.annotate(delivery_id=F("file__delivery"), by_contractor=F("file__by_contractor")).order_by("pk")
    )
    tree = shapely.STRtree([shapely.from_wkb(bytes(seamline.wkb)) for seamline in seamlines])

    def on(version: SheetVersion) -> list[Stretch]:
        candidates = sorted(tree.query(version.footprint))
        stretches: list[Stretch] = []
        for delivery_id in dict.fromkeys(deliveries[version.sheet_id]):
            own = [index for index in candidates if seamlines[index].delivery_id == delivery_id]
            if stretches:
                own = [index for index in own if not seamlines[index].by_contractor]
            if own:
                found = list(stretches_on(version.footprint, version.pixel, list(tree.geometries[own])))
                stretches += [(seamlines[own[index]], stretch) for index, stretch in found]
                if any(not seamlines[own[index]].by_contractor for index, _stretch in found):
                    break
        return stretches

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
