from processing.terrain.displacement import Camera
from qc.models import Delivery


def camera_of(delivery: Delivery) -> Camera:
    """For the map of displacement. No check depends on it."""
    return Camera()
