"""The shape of the curve: Pyka, *Mapowanie tonalne obrazów o podwyższonej rozdzielczości…*, section 5.

In each of ten intervals the candidate that loses least detail is chosen, and a spline joins the pieces.
Input and output both run from 0 to 1 here.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import scipy  # it loads its parts when they are first used, which 8-bit imagery never does
from numpy.typing import NDArray

Values = NDArray[np.float64]
Shape = Callable[[Values], Values]

INTERVALS = 10
EDGES = np.linspace(0, 1, INTERVALS + 1)
USUAL_GAMMA = 2.2
LEAST_KEPT = 0.5  # ours: of a piece's rise, when the pieces are joined
TRACE = 1e-9  # of detail, so that intervals with none give way first, and alike


def power(exponent: float) -> Shape:
    return lambda x: x**exponent


# The paper has the decimal logarithm and four exponents, which it does not state. A tie goes to the first.
CANDIDATES: Mapping[str, Shape] = {
    "linear": power(1),
    "log": lambda x: np.log10(1 + 9 * x),
    "gamma-2.2": power(1 / USUAL_GAMMA),
    "power-1.2": power(1.2),
    "power-1.4": power(1.4),
}


@dataclass(frozen=True)
class Choice:
    candidate: str
    detail_share: float  # of the detail in all intervals
    losses: Mapping[str, float]  # by candidate, as a share of the interval's detail; a gain is below 0


def choose(spanning: NDArray[np.int64]) -> list[Choice]:
    """`spanning` holds the detail across each of the equal steps from 0 to 1."""
    count = len(spanning)
    interval_of_step = (2 * np.arange(count) + 1) * INTERVALS // max(1, 2 * count)
    levels = np.linspace(0, 1, count + 1)
    source = np.bincount(interval_of_step, spanning, INTERVALS)
    kept = {
        name: np.bincount(interval_of_step, spanning * np.diff(shape(levels)) * count, INTERVALS)
        for name, shape in CANDIDATES.items()
    }
    choices = []
    for index, detail in enumerate(source.tolist()):
        losses = {
            name: round(1 - float(sums[index]) / detail, 9) + 0.0 for name, sums in kept.items() if detail
        }
        best = min(CANDIDATES, key=lambda name: losses.get(name, 0))
        choices.append(Choice(best, detail / max(1.0, float(source.sum())), losses))
    return choices


def join(choices: Sequence[Choice]) -> Shape:
    """The paper joins its pieces by hand, and suggests a spline.

    Set end to end, the steepest pieces rise above 1. Ours: each is flattened until it has given up the same
    amount of detail as the others, or half its rise.
    """
    rises = np.array([np.diff(CANDIDATES[each.candidate](EDGES))[at] for at, each in enumerate(choices)])
    kept = TRACE + np.array(
        [each.detail_share * (1 - each.losses.get(each.candidate, 0)) for each in choices]
    )

    def flattened(given_up: float) -> Values:
        return np.asarray(rises * np.maximum(LEAST_KEPT, 1 - given_up / kept))

    if rises.sum() > 1 + TRACE:
        amount = scipy.optimize.brentq(lambda tried: flattened(tried).sum() - 1, 0, kept.max(), xtol=TRACE**2)
        rises = flattened(amount)
    return scipy.interpolate.PchipInterpolator(EDGES, np.cumsum([0, *rises]) / rises.sum())
