"""What a delivered file is for, as far as its name tells."""

from enum import StrEnum
from pathlib import PurePath

from processing.deliveries.checksums import LIST_SUFFIXES
from processing.rasters.discovery import FOREIGN_IMAGE_SUFFIXES, IMAGE_SUFFIXES, SIDECAR_SUFFIXES

TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xls", ".ods", ".gpkg", ".geojson", ".json")
TEXT_SUFFIXES = ("", ".txt", ".sum", ".sums", ".chk", *LIST_SUFFIXES)
# What an operating system or a GIS leaves in a folder.
LITTER_NAMES = ("__macosx", "thumbs.db", "desktop.ini")


class Kind(StrEnum):
    IMAGE = "image"
    SIDECAR = "sidecar"
    ARCHIVE = "archive"
    TEXT = "text"  # a checksum list, a table of points, or neither
    TABLE = "table"
    LITTER = "litter"
    OTHER = "other"


def kind_of(path: PurePath) -> Kind:
    """`path` is relative to what was handed over."""
    parts, suffix = [part.lower() for part in path.parts], path.suffix.lower()
    if suffix == ".ovr" or any(part.startswith(".") or part in LITTER_NAMES for part in parts):
        return Kind.LITTER
    if parts[-1].endswith(SIDECAR_SUFFIXES):
        return Kind.SIDECAR
    kinds = (
        (Kind.IMAGE, IMAGE_SUFFIXES + FOREIGN_IMAGE_SUFFIXES),
        (Kind.ARCHIVE, (".zip",)),
        (Kind.TEXT, TEXT_SUFFIXES),
        (Kind.TABLE, TABLE_SUFFIXES),
    )
    return next((kind for kind, suffixes in kinds if suffix in suffixes), Kind.OTHER)


def is_verified(name: str) -> bool:
    """Whether a line of a checksum list is about a file that we take in."""
    return bool(name) and kind_of(PurePath(name)) in (Kind.IMAGE, Kind.SIDECAR, Kind.ARCHIVE)
