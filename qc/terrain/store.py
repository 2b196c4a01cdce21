"""Where a delivery's terrain model lies on disk."""

from pathlib import Path

from qc import storage


def folder_of(delivery_id: int) -> Path:
    return storage.derived_path(f"terrain/{delivery_id}")


def grids_folder(delivery_id: int) -> Path:
    return folder_of(delivery_id) / "grids"


def model_folder(delivery_id: int, revision: str) -> Path:
    return folder_of(delivery_id) / "models" / revision
