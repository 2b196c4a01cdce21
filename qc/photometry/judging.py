"""The photometric checks that depend on more than a sheet's own file."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import shapely
from django.db.models import QuerySet

from processing.messages import Message
from processing.photometry.appearance import Summary
from processing.photometry.neighbours import Neighbourhood, surroundings
from processing.rules.checks import Check
from processing.rules.order import Order
from processing.rules.photometry_appearance import NOT_YET, Evidence, judge_appearance, needs_luminance
from qc.models import SheetVersion
from qc.models.boxes import BOUNDS, reaching
from qc.models.photometry import Patch, SheetPhotometry


def sheet_checks(versions: Sequence[SheetVersion], order: Order) -> Mapping[int, list[Check]]:
    """By version. It reads stored measurements only, and writes nothing."""
    found = evidence_of(versions, needs_luminance(order))
    return {version_id: judge_appearance(evidence, order) for version_id, evidence in found}


def evidence_of(versions: Sequence[SheetVersion], with_luminance: bool) -> Iterator[tuple[int, Evidence]]:
    """One by one, since a deep sheet's histogram is large."""
    unmeasured = {version.pk for version in versions}
    patches, neighbours = defaultdict(list), _neighbours_of(versions)
    for patch in Patch.objects.filter(version__in=unmeasured):
        if values := patch.values:
            patches[patch.version_id].append(values)
    rows = SheetPhotometry.objects.filter(pk__in=list(unmeasured))
    for row in rows.defer("clipping", *([] if with_luminance else ["luminance"])).iterator(16):
        unmeasured.remove(row.pk)
        evidence = Evidence(
            summary=row.figures,
            luminance=row.luminance if with_luminance else (),
            comparison=row.compared,
            patches=patches[row.pk],
            neighbours=neighbours.get(row.pk, ()),
            awaits_comparison=row.awaits_comparison,
            obstacle=Message.from_json(row.obstacle) if row.obstacle else NOT_YET,
        )
        yield row.pk, evidence
    for version_id in unmeasured:
        yield version_id, Evidence(patches=patches[version_id])


def summaries_among(
    versions: QuerySet[SheetVersion], wanted: set[int] | None = None
) -> tuple[dict[int, Summary], dict[int, list[Summary]]]:
    """Each one's summary, and the neighbours' of those wanted."""
    measured = versions.filter(replaced=False, photometry__summary__isnull=False)
    rows = list(measured.values_list("pk", "photometry__summary", *BOUNDS))
    ids, around = [row[0] for row in rows], Neighbourhood([row[2:] for row in rows])
    summaries = {row[0]: Summary.from_json(row[1]) for row in rows}
    return summaries, {
        version_id: [summaries[ids[other]] for other in around.of(index)]
        for index, version_id in enumerate(ids)
        if wanted is None or version_id in wanted
    }


def _neighbours_of(versions: Sequence[SheetVersion]) -> dict[int, list[Summary]]:
    """Within each one's own delivery: another flight may well have another hue."""
    found: dict[int, list[Summary]] = {}
    for delivery_id in {version.delivery_id for version in versions}:
        own = [version for version in versions if version.delivery_id == delivery_id]
        region = shapely.total_bounds([shapely.box(*surroundings(version.bounds)) for version in own])
        near = SheetVersion.objects.filter(reaching(tuple(region.tolist())), delivery=delivery_id)
        found |= summaries_among(near, {version.pk for version in own})[1]
    return found
