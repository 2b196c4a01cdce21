"""What was measured of a terrain model under one sheet, or as a whole. It knows no limits."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any, Self


@dataclass(frozen=True)
class HeightErrors:
    """Of the model's heights less the surveyed ones."""

    n: int
    mean_m: float
    std_m: float  # n - 1; 0 for one point
    rmse_m: float
    largest_m: float


@dataclass(frozen=True)
class Step:
    """In height, from one file to another."""

    first: str
    second: str
    offset_m: float
    scatter_m: float


@dataclass(frozen=True)
class TerrainRecord:
    covered_share: float
    margin_m: float | None  # to the model's nearest edge; None for the model as a whole
    step_m: float | None  # the coarsest; these two are None where no model lies under the sheet
    slope_deg: float | None  # the mean
    voids: int
    void_area_m2: float
    nearest_void_m: float | None
    spikes: Sequence[Sequence[float]]  # each one's height, and the relief around it
    steps: Sequence[Step]
    points: HeightErrors | None
    profile: HeightErrors | None

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        errors = {key: stored[key] and HeightErrors(**stored[key]) for key in ("points", "profile")}
        return cls(**{**stored, **errors, "steps": [Step(**step) for step in stored["steps"]]})


@dataclass(frozen=True)
class Datums:
    """Blank where not stated."""

    of_files: Sequence[str]  # each once
    stated: str = ""
    of_points: str = ""
    of_record: str = ""  # the production record's, for the model

    @property
    def of_model(self) -> list[str]:
        return sorted({*self.of_files, self.stated, self.of_record} - {""})

    @property
    def is_known(self) -> bool:
        return bool(self.stated or self.of_record) or "" not in self.of_files
