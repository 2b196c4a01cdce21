"""Everything that was measured on one file. It knows no limits."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any, Self

from processing.messages import Message
from processing.rasters.header import RasterHeader

# Deep imagery has 11 to 16 bits; a dark sheet must not pass for fewer.
LEAST_DEEP_BITS = 11


@dataclass(frozen=True)
class SheetRecord:
    header: RasterHeader
    crs: str | None  # the file's, or else the one ordered
    pixel_m: float | None  # the longer side, on the ground; unknown without a CRS
    valid_pixels: int
    highest_level: int
    declared_holes: int
    undeclared_holes: int
    warnings: tuple[Message, ...]
    inner_areas: tuple[tuple[int, bool], ...] | None = None  # as in Coverage; older records lack them

    @property
    def fill_share(self) -> float:
        return 1 - self.valid_pixels / (self.header.width * self.header.height)

    @property
    def proposed_bit_depth(self) -> int:
        needed = self.highest_level.bit_length()
        if self.header.tagged_bits and self.header.dtype != "uint8":
            return max(self.header.tagged_bits, needed)
        return 8 if needed <= 8 else max(LEAST_DEEP_BITS, needed)

    def to_json(self) -> dict[str, Any]:
        return {**asdict(self), "warnings": [warning.to_json() for warning in self.warnings]}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        header = RasterHeader.from_json(stored["header"])
        warnings, areas = tuple(map(Message.from_json, stored["warnings"])), stored.get("inner_areas")
        areas = None if areas is None else tuple(map(tuple, areas))
        return cls(**{**stored, "header": header, "warnings": warnings, "inner_areas": areas})
