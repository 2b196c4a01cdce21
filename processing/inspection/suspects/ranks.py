"""Medians and quantiles of few values, where NumPy's own take ten times as long to set up as to sort."""

from typing import Any

import numpy as np
from numpy.typing import NDArray


def quantile(values: NDArray[Any], share: float) -> float:
    ordered, at = np.sort(values, axis=None), share * (values.size - 1)
    low, high = float(ordered[int(at)]), float(ordered[min(int(at) + 1, values.size - 1)])
    return low + (high - low) * (at % 1)


def median(values: NDArray[Any]) -> float:
    return quantile(values, 0.5)
