"""The ground's slope, as last measured on a delivery's terrain model.

At a place, it is taken between heights 20 m apart, west to east and south to north; or one step apart on a
coarser grid. A sheet's is the mean over 40 by 40 such places, spread evenly on it.
"""

from collections.abc import Mapping, Sequence

from qc.models import CheckPoint, Delivery, SheetVersion
from qc.models.terrain import SheetTerrain, Terrain

BATCH = 500  # ids in one query


def sheet_slopes_deg(versions: Sequence[SheetVersion]) -> Mapping[int, float]:
    """By version; one without a terrain model under it is left out."""
    ids, slopes = [version.pk for version in versions], dict[int, float]()
    for start in range(0, len(ids), BATCH):
        rows = SheetTerrain.objects.filter(version__in=ids[start : start + BATCH])
        found = rows.values_list("version", "record__slope_deg")
        slopes |= {version: float(slope) for version, slope in found if slope is not None}
    return slopes


def point_slopes_deg(delivery: Delivery, points: Sequence[CheckPoint]) -> Mapping[int, float]:
    """By point; one without a terrain model under it is left out."""
    stored = (
        Terrain.objects.filter(delivery=delivery).values_list("point_slopes_deg", flat=True).first() or {}
    )
    return {point.pk: stored[str(point.pk)] for point in points if str(point.pk) in stored}
