"""What the rules need to know of a delivery's points, and of the ground that they lie on."""

from collections.abc import Hashable, Iterable

from processing.accuracy.sites import Site
from qc.models import CheckPoint, Delivery
from qc.terrain import slopes


def sites_of(
    delivery: Delivery,
    points: Iterable[CheckPoint],
    *,
    metres_per_unit: tuple[float, float] = (1, 1),
) -> dict[Hashable, Site]:
    """A slope stated for a point outranks the terrain model's."""
    by_id = {point.pk: point for point in points}
    unstated = [point for point in by_id.values() if point.slope_deg is None]
    modelled = slopes.point_slopes_deg(delivery, unstated) if unstated else {}
    across, up = metres_per_unit
    return {
        pk: Site(
            name=point.name,
            position_m=(point.easting * across, point.northing * up),
            point_class=point.point_class,
            terrain=point.terrain,
            slope_deg=modelled.get(pk, point.slope_deg),
            own_error_m=point.own_error_m,
            used_in_triangulation=point.used_in_triangulation,
            from_base_map=point.source == CheckPoint.Source.BASE_MAP,
        )
        for pk, point in by_id.items()
    }
