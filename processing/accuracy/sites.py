"""What is known of a check point before anybody measures it."""

from dataclasses import dataclass

Position = tuple[float, float]  # easting, northing


@dataclass(frozen=True)
class Site:
    name: str = ""
    position_m: Position = (0.0, 0.0)  # in metres on the ground, from any origin
    point_class: str = ""
    terrain: str = ""
    slope_deg: float | None = None
    own_error_m: float | None = None
    used_in_triangulation: bool = False
    from_base_map: bool = False
