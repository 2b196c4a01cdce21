"""The budget's inputs that a production record states."""

import math

from processing.budget.inputs import BudgetInputs
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.production.record import ProductionRecord


def inputs_from(record: ProductionRecord) -> BudgetInputs:
    """Film keeps the guideline's frame, whose margins are not rectified."""
    radius_mm = None
    if record.frame_width_mm and record.frame_height_mm and not record.is_film:
        radius_mm = round(math.hypot(record.frame_width_mm, record.frame_height_mm) / 2, 2)
    return BudgetInputs(
        focal_length_mm=record.focal_length_mm,
        photo_scale=record.scale_of_photos and round(record.scale_of_photos),
        flying_height_m=record.flying_height_m,
        radius_mm=radius_mm,
        terrain_error_m=record.terrain_error_m,
        camera_height_error_m=record.camera_height_error_m,
        easting_error_m=record.position_error_m,
        northing_error_m=record.position_error_m,
        phi_error_deg=record.tilt_error_deg,
        omega_error_deg=record.tilt_error_deg,
        swing_error_deg=record.swing_error_deg,
        spacing_m=record.terrain_grid_m,
        terrain="hard" if record.terrain == "mountains" else record.terrain,
    )


def frame_warnings(record: ProductionRecord, inputs: BudgetInputs) -> list[Message]:
    if not record.is_digital or inputs.radius_mm or inputs.half_side_mm:
        return []
    return [
        message(
            _("The camera is digital, and its frame is not stated. Film's is far larger: give the radius.")
        )
    ]
