"""A delivery's accuracy as it is quoted beside each of its accepted sheets."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Accuracy:
    rmse_m: float
    check_points: int
    provisional: bool  # fewer points than the profile asks for


def quoted_accuracy(assessed: Mapping[str, Any]) -> Accuracy | None:
    statistics = assessed["statistics"]
    if not statistics:
        return None
    too_few = any(
        check["id"] == "accuracy.count" and check["verdict"] != "pass" for check in assessed["checks"]
    )
    return Accuracy(statistics["rmse_m"], statistics["n"], too_few)
