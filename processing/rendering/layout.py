"""The derived files of one sheet. Level 0 is full size, and exists only where the original reads badly."""

from pathlib import Path

from processing.rasters.header import RasterHeader

SMALLEST_LEVEL_PX = 32


def mask_path(folder: Path) -> Path:
    return folder / "mask.npy"


def detail_path(folder: Path) -> Path:
    return folder / "detail.npz"


def level_path(folder: Path, level: int) -> Path:
    return folder / f"level-{level}.tif"


def level_size(header: RasterHeader, level: int) -> tuple[int, int]:
    return -(-header.width >> level), -(-header.height >> level)


def level_count(header: RasterHeader) -> int:
    return 1 + ((max(header.width, header.height) - 1) // SMALLEST_LEVEL_PX).bit_length()
