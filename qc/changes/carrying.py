"""Carrying over what was seen of the earlier version, where the new one is pixel for pixel the same."""

import numpy as np
import shapely
from rasterio.features import rasterize

from processing.inspection.changes.pairing import SAME_PLACE_PX
from processing.looking.seen import Coverage, Lattice, pack
from qc.models import Event, Status
from qc.models.changes import SheetChanges
from qc.operations.judging import rejudge
from qc.operations.visual import coverage_of, lattice_of, seen_mask


def carry_looking(changes: SheetChanges) -> None:
    """Nothing after a change to the whole sheet, and nothing to a version that is already decided."""
    version, earlier = changes.version, changes.earlier
    if not changes.compared or changes.overall or version.status != Status.TO_REVIEW:
        return
    lattice = lattice_of(version)
    if version.delivery.signed_off or not _same(lattice, lattice_of(earlier)):
        return
    mask = seen_mask(earlier)
    if changes.outlines:
        # A retouch is judged with the pixels around it.
        changed = lattice.in_cells(shapely.union_all(changes.outlines).buffer(version.pixel, quad_segs=1))
        mask &= rasterize([changed], lattice.shape, all_touched=True) == 0
    share = Coverage.of(lattice, version.footprint, mask).share
    if not share:
        return
    before = SheetChanges.objects.filter(pk=earlier.pk).values_list("carried_from", flat=True).first() or []
    seen_by = earlier.seen_areas.order_by("pk").values_list("user__username", flat=True)
    changes.carried_mask, changes.carried_share = pack(mask), share
    changes.carried_from = list(dict.fromkeys([*before, *seen_by]))
    changes.save(update_fields=["carried_mask", "carried_share", "carried_from"])
    version.seen_share = coverage_of(version).share
    version.save(update_fields=["seen_share"])
    details = {"earlier": earlier.number, "percent": int(round(share * 100, 6)), "by": changes.carried_from}
    Event.record(version.project, None, "sheet.looking_carried", version=version.pk, **details)
    rejudge(version.project, [version.pk])


def _same(first: Lattice, second: Lattice) -> bool:
    astray_px = np.abs(np.subtract(first.bounds, second.bounds)).max() / first.pixel
    return bool(astray_px < SAME_PLACE_PX) and (first.shape, first.cell_px) == (second.shape, second.cell_px)
