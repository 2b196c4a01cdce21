"""Limits on a length, as contracts state them: in metres, pixels, or millimetres at map scale."""

import re
from dataclasses import dataclass
from typing import Self

PATTERN = re.compile(r"\s*(\d{1,9}(?:[.,]\d+)?)\s*(m|mm|px)\s*")


@dataclass(frozen=True)
class Length:
    amount: float
    unit: str

    @classmethod
    def parse(cls, text: str) -> Self | None:
        match = PATTERN.fullmatch(text)
        return cls(float(match[1].replace(",", ".")), match[2]) if match else None

    def metres(self, scale: int, pixel_m: float | None) -> float | None:
        """On the ground. Unknown for a limit in pixels where the pixel is."""
        factor = {"m": 1.0, "mm": scale / 1000, "px": pixel_m}[self.unit]
        return None if factor is None else round(self.amount * factor, 12)
