"""The formulas of the guideline's §16 and annex 2, and of IGiK. Displacements are in mm on the map."""

import math

# Tables 5.4 and 5.6 take a film frame of 230 mm without its margins.
FILM_RADIUS_MM = 140.0
FILM_HALF_SIDE_MM = 100.0
ROUGHNESS = {"easy": (0.004, 0.007), "medium": (0.010, 0.020), "hard": (0.022, 0.044)}  # alpha, annex 2
CONTOUR_SHARE = 1 / 3  # annex 2
ALLOWED_SHIFT_MM = 0.1  # IGiK
PRINT_PIXEL_M = 8.5e-5  # IGiK: 300 dpi


def height_shift_mm(height_m: float, radius_mm: float, focal_length_mm: float, scale: int) -> float:
    """Table 5.4."""
    return radius_mm * height_m * 1000 / (focal_length_mm * scale)


def position_shift_mm(easting_m: float, northing_m: float, scale: int) -> float:
    """Table 5.5."""
    return math.hypot(easting_m, northing_m) * 1000 / scale


def tilt_shift_mm(angle_deg: float, half_side_mm: float, focal_length_mm: float, enlargement: float) -> float:
    """Table 5.6."""
    a = half_side_mm / focal_length_mm
    return focal_length_mm * enlargement * math.sqrt(2 * a**4 + 2 * a**2 + 1) * math.radians(angle_deg)


def swing_shift_mm(angle_deg: float, half_side_mm: float, enlargement: float) -> float:
    """The formula under table 5.7, in which the focal length cancels. The table itself does not follow it."""
    return enlargement * half_side_mm * math.sqrt(2) * math.radians(angle_deg)


def model_error_m(point_error_m: float, alpha: float, spacing_m: float) -> float:
    """Annex 2: the error of a height interpolated from the model."""
    return math.hypot(point_error_m, alpha * spacing_m)


def height_accuracy_needed_m(
    shift_mm: float, radius_mm: float, flying_height_m: float, enlargement: float
) -> float:
    """IGiK."""
    return flying_height_m * (shift_mm / radius_mm) / enlargement
