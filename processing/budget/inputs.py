"""What the error budget is computed from. The page, the API and the command's flags follow it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from processing.messages import gettext_noop as _
from processing.production.fields import FIELDS as RECORD
from processing.production.fields import GROUNDS, Field

GROUPS: Mapping[str, tuple[Field, ...]] = {
    _("Photos"): (
        RECORD["focal_length_mm"],
        RECORD["photo_scale"],
        RECORD["flying_height_m"],
        Field("half_side_mm", "number", _("Half the frame's side"), "mm", 0.5, 500),
        Field("radius_mm", "number", _("Radius to the frame's corner"), "mm", 0.5, 710),
    ),
    _("Errors"): (
        replace(RECORD["terrain_error_m"], most=1000),
        RECORD["camera_height_error_m"],
        Field("easting_error_m", "number", _("Error of camera easting"), "m", most=100),
        Field("northing_error_m", "number", _("Error of camera northing"), "m", most=100),
        Field("phi_error_deg", "number", _("Error of tilt φ"), "°", most=5),
        Field("omega_error_deg", "number", _("Error of tilt ω"), "°", most=5),
        Field("swing_error_deg", "number", _("Error of swing κ"), "°", most=5),
        Field("software_error_m", "number", _("Error of the software, on the ground"), "m", most=100),
    ),
    _("Terrain and its model"): (
        Field("point_error_m", "number", _("Height error of measured points, mz"), "m", most=100),
        Field("spacing_m", "number", _("Spacing of measured points, d"), "m", most=1000),
        Field("terrain", "choice", _("Kind of terrain"), choices=GROUNDS),
        Field("alpha", "number", _("Roughness α, if known"), most=1),
        Field("contour_interval_m", "number", _("Contour interval"), "m", 0.01, 1000),
        Field("allowed_shift_mm", "number", _("Shift allowed on the map"), "mm", 0.001, 10),
    ),
    _("Building"): (
        Field("building_height_m", "number", _("Height of the building"), "m", most=1000),
        Field("building_width_m", "number", _("Width facing the camera"), "m", most=1000),
        Field("building_radius_mm", "number", _("Radius of its roof on the photo"), "mm", most=710),
    ),
}
FIELDS = {each.key: each for group in GROUPS.values() for each in group}


@dataclass(frozen=True)
class BudgetInputs:
    focal_length_mm: float | None = None
    photo_scale: float | None = None
    flying_height_m: float | None = None
    half_side_mm: float | None = None
    radius_mm: float | None = None
    terrain_error_m: float | None = None
    camera_height_error_m: float | None = None
    easting_error_m: float | None = None
    northing_error_m: float | None = None
    phi_error_deg: float | None = None
    omega_error_deg: float | None = None
    swing_error_deg: float | None = None
    software_error_m: float | None = None
    point_error_m: float | None = None
    spacing_m: float | None = None
    terrain: str | None = None
    alpha: float | None = None
    contour_interval_m: float | None = None
    allowed_shift_mm: float | None = None
    building_height_m: float | None = None
    building_width_m: float | None = None
    building_radius_mm: float | None = None
