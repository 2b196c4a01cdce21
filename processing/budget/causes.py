"""Each cause's displacement at the frame's corner, and their total (§16)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from processing.budget import formulas
from processing.budget.frame import Frame
from processing.budget.inputs import BudgetInputs
from processing.messages import Message, message
from processing.messages import gettext_noop as _

LABELS = {
    "terrain": _("Terrain model's height"),
    "camera_height": _("Camera height"),
    "camera_position": _("Camera position"),
    "phi": _("Tilt φ"),
    "omega": _("Tilt ω"),
    "swing": _("Swing κ"),
    "software": _("Software"),
}
ORIENTATION = ("camera_height", "camera_position", "phi", "omega", "swing")
NEEDS_FOCAL_LENGTH = message(_("It needs the focal length."))
NEEDS_PHOTO_SCALE = message(_("It needs the photo scale."))


@dataclass(frozen=True)
class Displacement:
    """A maximum, at the frame's corner. It is None where its error is not stated, or `needs` something."""

    id: str
    label: Message
    max_map_mm: float | None
    max_ground_m: float | None
    needs: Message | None = None


def causes_of(
    inputs: BudgetInputs, terrain_error_m: float | None, frame: Frame, scale: int
) -> list[Displacement]:
    focal_mm, k = frame.focal_length_mm, frame.enlargement

    def height(error_m: float) -> float | Message:
        if not focal_mm:
            return NEEDS_FOCAL_LENGTH
        return formulas.height_shift_mm(error_m, frame.radius_mm, focal_mm, scale)

    def position(_either_m: float) -> float:
        return formulas.position_shift_mm(inputs.easting_error_m or 0, inputs.northing_error_m or 0, scale)

    def tilt(error_deg: float) -> float | Message:
        if not (focal_mm and k):
            return NEEDS_PHOTO_SCALE if focal_mm else NEEDS_FOCAL_LENGTH
        return formulas.tilt_shift_mm(error_deg, frame.half_side_mm, focal_mm, k)

    def swing(error_deg: float) -> float | Message:
        return formulas.swing_shift_mm(error_deg, frame.half_side_mm, k) if k else NEEDS_PHOTO_SCALE

    either_m = inputs.northing_error_m if inputs.easting_error_m is None else inputs.easting_error_m
    rows = (
        ("terrain", terrain_error_m, height),
        ("camera_height", inputs.camera_height_error_m, height),
        ("camera_position", either_m, position),
        ("phi", inputs.phi_error_deg, tilt),
        ("omega", inputs.omega_error_deg, tilt),
        ("swing", inputs.swing_error_deg, swing),
        ("software", inputs.software_error_m, lambda error_m: error_m * 1000 / scale),
    )
    return [_displacement(key, LABELS[key], error and shift(error), scale) for key, error, shift in rows]


def combined(key: str, label: str, causes: Sequence[Displacement], scale: int) -> Displacement:
    """The root of the sum of squares. It is unknown while a stated cause cannot be computed."""
    needs = next((cause.needs for cause in causes if cause.needs), None)
    shifts_mm = [cause.max_map_mm for cause in causes if cause.max_map_mm is not None]
    return _displacement(key, label, needs or (math.hypot(*shifts_mm) if shifts_mm else None), scale)


def _displacement(key: str, label: str, shift: float | Message | None, scale: int) -> Displacement:
    if shift is None or isinstance(shift, Message):
        return Displacement(key, message(label), None, None, shift)
    return Displacement(key, message(label), shift, shift * scale / 1000)
