"""Limits on a length, as contracts state them: in metres, pixels, or millimetres at map scale."""

import re
from dataclasses import dataclass
from typing import Self

# "rmse" is a multiple of the RMSE's limit, which the ASPRS calls the class.
UNITS = ("m", "px", "mm", "rmse")
PATTERN = re.compile(rf"\s*([0-9]{{1,9}}(?:[.,][0-9]+)?|[.,][0-9]+)\s*({'|'.join(UNITS)})\s*")


@dataclass(frozen=True)
class Length:
    amount: float
    unit: str

    @classmethod
    def parse(cls, text: str) -> Self | None:
        match = PATTERN.fullmatch(text)
        return cls(float(match[1].replace(",", ".")), match[2]) if match else None

    def __str__(self) -> str:
        return f"{self.amount:.9f}".rstrip("0").rstrip(".") + f" {self.unit}"

    def metres(self, scale: int, pixel_m: float | None, rmse_limit_m: float | None = None) -> float | None:
        """On the ground. Unknown where what its unit stands for is."""
        factor = {"m": 1.0, "mm": scale / 1000, "px": pixel_m, "rmse": rmse_limit_m}[self.unit]
        return None if factor is None else round(self.amount * factor, 12)
