"""Where a delivery's terrain model lies on disk."""

from pathlib import Path

from processing.terrain.model import TerrainModel
from qc import storage
from qc.models import Delivery
from qc.models.terrain import Terrain


def folder_of(delivery_id: int) -> Path:
    return storage.derived_path(f"terrain/{delivery_id}")


def grids_folder(delivery_id: int) -> Path:
    return folder_of(delivery_id) / "grids"


def model_folder(delivery_id: int, revision: str) -> Path:
    return folder_of(delivery_id) / "models" / revision


def model_of(delivery: Delivery) -> TerrainModel | None:
    """`model_of(delivery).window(bounds, width, height)` gives the heights of any window."""
    revision = Terrain.objects.filter(delivery=delivery).values_list("revision", flat=True).first()
    return TerrainModel.open(model_folder(delivery.pk, revision)) if revision else None
