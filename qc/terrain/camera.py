"""The camera for which a terrain model's error is turned into a displacement."""

from processing.budget.prefill import inputs_from
from processing.terrain.displacement import Camera
from qc.models import Delivery
from qc.production.records import record_of


def camera_of(delivery: Delivery) -> Camera:
    """The production record's, or else the guideline's. No check depends on it."""
    stated = inputs_from(record_of(delivery))
    return Camera(stated.focal_length_mm or Camera.focal_length_mm, stated.radius_mm or Camera.radius_mm)
