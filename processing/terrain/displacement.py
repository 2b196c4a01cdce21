"""How far a terrain model's error moves the orthophoto, at most: at the frame's corner (§16.3, annex 2)."""

import math
from dataclasses import asdict, dataclass
from typing import Any, Self

import numpy as np

from processing.budget.formulas import FILM_RADIUS_MM
from processing.budget.frame import frame_of
from processing.budget.prefill import inputs_from
from processing.production.record import ProductionRecord
from processing.rules.accuracy_limits import Limits
from processing.rules.order import Order
from processing.rules.terrain_limits import alphas, height_limit_m
from processing.terrain.grid import Floats
from processing.terrain.records import TerrainRecord


@dataclass(frozen=True)
class Camera:
    """The defaults are those of table 5.4."""

    focal_length_mm: float = 150
    radius_mm: float = FILM_RADIUS_MM  # from the principal point to the frame's corner

    @classmethod
    def of(cls, record: ProductionRecord) -> Self:
        """Only their ratio counts, so a stated lens or sensor is never paired with a default one."""
        stated = inputs_from(record)
        frame, _warnings = frame_of(stated, 1)
        if not frame.focal_length_mm or (record.is_digital and not stated.radius_mm):
            return cls()
        return cls(round(frame.focal_length_mm, 2), frame.radius_mm)

    def shift_m(self, height_error_m: float) -> float:
        return self.radius_mm * abs(height_error_m) / self.focal_length_mm


@dataclass(frozen=True)
class ErrorModel:
    """m² = mz² + (alpha d)², with alpha by the local slope."""

    order: Order
    camera: Camera
    node_error_m: float  # mz
    basis: str  # of mz: "measured", "allowed" by the limit, or "unknown" and left out
    slope_deg: float | None = None  # the model's mean

    @property
    def limit_m(self) -> float | None:
        """Of the orthophoto's RMSE, on the mean slope."""
        limits = Limits(self.order)
        span = limits.rmse([self.slope_deg]) if limits.in_force("accuracy.rmse") else None
        return span.strictest_m if span else None

    def shifts_m(self, slopes_deg: Floats, steps_m: Floats) -> Floats:
        errors = np.hypot(self.node_error_m, alphas(slopes_deg, self.order) * steps_m)
        return errors * self.camera.shift_m(1)

    def shift_of(self, record: TerrainRecord) -> float | None:
        """At the sheet's mean slope."""
        if record.slope_deg is None or record.step_m is None:
            return None
        return float(self.shifts_m(np.array([record.slope_deg]), np.array([record.step_m]))[0])

    def summary(self, whole: TerrainRecord) -> dict[str, Any]:
        return {
            **asdict(self.camera),
            "node_error_m": self.node_error_m,
            "basis": self.basis,
            "maximum_m": self.shift_of(whole),
            "measured_maximum_m": self.measured_shift_of(whole),
            "limit_m": self.limit_m,
        }

    def measured_shift_of(self, record: TerrainRecord) -> float | None:
        rmse_m = measured_error_m(record)
        return None if rmse_m is None else self.camera.shift_m(rmse_m)


def measured_error_m(record: TerrainRecord) -> float | None:
    """The RMSE over points and profiles together."""
    measured = [each for each in (record.points, record.profile) if each]
    count = sum(each.n for each in measured)
    return math.sqrt(sum(each.n * each.rmse_m**2 for each in measured) / count) if count else None


def error_model(whole: TerrainRecord, order: Order, camera: Camera) -> ErrorModel:
    """For a maximum, all of a measured RMSE is taken for mz, though part is due to interpolation."""
    if (measured := measured_error_m(whole)) is not None:
        return ErrorModel(order, camera, measured, "measured", whole.slope_deg)
    allowed = height_limit_m(whole, order)
    return ErrorModel(
        order, camera, allowed or 0, "unknown" if allowed is None else "allowed", whole.slope_deg
    )
