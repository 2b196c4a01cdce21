"""The photos' geometry, completed from what is given."""

import math
from dataclasses import dataclass

from processing.budget.formulas import FILM_HALF_SIDE_MM, FILM_RADIUS_MM
from processing.budget.inputs import BudgetInputs
from processing.messages import Message, message
from processing.messages import gettext_noop as _

# Scales and flying heights are nominal, so a little disagreement is usual.
DISAGREEMENT = 0.05


@dataclass(frozen=True)
class Frame:
    focal_length_mm: float | None
    photo_scale: float | None
    flying_height_m: float | None
    half_side_mm: float
    radius_mm: float
    enlargement: float | None  # K


def frame_of(inputs: BudgetInputs, scale: int) -> tuple[Frame, list[Message]]:
    """Any two of focal length, photo scale and flying height give the third."""
    focal_mm, photo_scale, height_m = inputs.focal_length_mm, inputs.photo_scale, inputs.flying_height_m
    warnings = []
    if focal_mm and photo_scale:
        implied_m = focal_mm * photo_scale / 1000
        if height_m and abs(height_m / implied_m - 1) > DISAGREEMENT:
            template = _(
                "The focal length and the photo scale give a flying height of %(implied).0f m, "
                "not %(given).0f m. Check the three."
            )
            warnings.append(message(template, implied=implied_m, given=height_m))
        height_m = height_m or implied_m
    elif focal_mm and height_m:
        photo_scale = height_m * 1000 / focal_mm
    elif photo_scale and height_m:
        focal_mm = height_m * 1000 / photo_scale
    half_side_mm, radius_mm = inputs.half_side_mm, inputs.radius_mm
    if half_side_mm in (None, FILM_HALF_SIDE_MM) and radius_mm in (None, FILM_RADIUS_MM):
        half_side_mm, radius_mm = FILM_HALF_SIDE_MM, FILM_RADIUS_MM
    radius_mm = radius_mm or (half_side_mm or 0) * math.sqrt(2)
    half_side_mm = half_side_mm or radius_mm / math.sqrt(2)
    enlargement = photo_scale / scale if photo_scale else None
    return Frame(focal_mm, photo_scale, height_m, half_side_mm, radius_mm, enlargement), warnings
