"""The sample's production record: a digital camera, and every rule met."""

from django.contrib.auth.models import User

from processing.production.documents import read_document
from processing.production.fields import DOCUMENTS
from processing.production.reading import latest_day
from qc.models import Delivery
from qc.production.records import state_record

ITEMS = {
    "camera": "Synthetic frame camera",
    "camera_kind": "digital",
    "focal_length_mm": 100,
    "sensor_pixel_um": 5,
    "frame_width_mm": 100,
    "frame_height_mm": 66,
    "photo_scale": 35_000,
    "control_rmse_m": 0.09,
    "check_rmse_m": 0.14,
    "position_error_m": 0.05,
    "camera_height_error_m": 0.08,
    "tilt_error_deg": 0.002,
    "swing_error_deg": 0.003,
    "target_size_m": 1.2,
    "terrain": "easy",
    "urban": True,
    "terrain_model": "tin",
    "terrain_error_m": 0.3,
    "height_datum": "PL-EVRF2007-NH",
    "resampling": "bilinear",
    "documents": list(DOCUMENTS)[:8] + list(DOCUMENTS)[12:18],
}


def state_sample_record(delivery: Delivery, contractor: User) -> None:
    """A strip of three photos for each row of sheets, one a day."""
    photos = [
        {"name": f"{row}-{column:02}", "date": day, "sheets": [f"synthetic-{row}{column}"]}
        for row, day in (("A", delivery.flown_from), ("B", delivery.flown_to))
        for column in (1, 2, 3)
    ]
    state_record(delivery, contractor, read_document({**ITEMS, "photos": photos}, latest_day()))
