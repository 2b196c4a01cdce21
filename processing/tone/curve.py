"""One monotone curve from deep levels to 8 bits, which adds no clipping and no gap to a picture."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from processing.tone.detail import LEVELS, Detail
from processing.tone.segments import EDGES, USUAL_GAMMA, Choice, Shape, Values, choose, join, power

Table = NDArray[np.uint8]  # the output level for each of the 65 536 input levels

# 0 and 255 are kept for what the source has clipped, so that its clipping is neither added to nor hidden.
DARKEST, BRIGHTEST = 1, 254
ROOM = BRIGHTEST - DARKEST
TAIL_LEVELS = 13  # at most, for each tail; between them lies 89 % of the scale, as `photometry.range` allows
# Levels in use that lie further apart than this share of the range are different tones, and not a comb.
WIDEST_COMB_SHARE = 1 / 64


@dataclass(frozen=True, eq=False)
class ToneCurve:
    method: str
    bits: int
    black: int  # the input levels between which the method's shape lies
    white: int
    choices: Sequence[Choice]  # none but for the wavelet method
    table: Table
    slope_limited: bool  # the source has too few levels for the shape

    def to_json(self) -> dict[str, Any]:
        """`curve` holds each output level with the first input level that gives it."""
        outputs, inputs = np.unique(self.table, return_index=True)
        edges = np.rint(self.black + EDGES * (self.white - self.black)).astype(int)
        ends = (edges[at : at + 2] for at in range(len(self.choices)))
        return {
            "method": self.method,
            "bits": self.bits,
            "range": [self.black, self.white],
            "slope_limited": self.slope_limited,
            "intervals": [
                {"input": pair.tolist(), "output": self.table[pair].tolist(), **asdict(choice)}
                for pair, choice in zip(ends, self.choices, strict=True)
            ],
            "curve": np.column_stack([inputs, outputs]).tolist(),
        }


def table_from(curve: Sequence[Sequence[int]]) -> Table:
    inputs, outputs = np.transpose(curve)
    return np.repeat(outputs, np.diff(inputs, append=LEVELS)).astype(np.uint8)


def derive_curve(detail: Detail, method: str = "wavelet", gamma: float = USUAL_GAMMA) -> ToneCurve:
    """The methods `wavelet`, `linear` and `gamma` differ in the shape alone."""
    top = 2**detail.bits - 1
    used = 1 + np.flatnonzero(detail.used[1:top])
    if not used.size:
        used = np.array([1, top - 1])
    black, white = np.clip([detail.low, detail.high], used[0], used[-1]).tolist()
    if black >= white:  # one tone, but for the tails
        black, white = int(used[0]), int(used[-1])
    choices = choose(detail.spanning[black:white]) if method == "wavelet" else []
    shape = join(choices) if choices else power(1 / gamma if method == "gamma" else 1)

    wanted, most = _steps(shape, used, black, white)
    outputs = np.cumsum(np.insert(_within(wanted, most), 0, 0))
    # A picture with too few levels to fill the scale keeps its place on it.
    below, above = used[0] - 1, top - 1 - used[-1]
    outputs += DARKEST + round((ROOM - outputs[-1]) * below / max(1, below + above))

    table = np.floor(np.interp(np.arange(LEVELS), used, outputs).round(6) + 0.5).astype(np.uint8)
    table[0], table[top:] = 0, 255
    limited = bool((wanted > most + 1e-6).any())
    return ToneCurve(method, detail.bits, black, white, choices, table, limited)


def _steps(shape: Shape, used: NDArray[np.intp], black: int, white: int) -> tuple[Values, Values]:
    """The rise that is wanted from each level in use to the next, and the most that leaves no gap."""
    steps = np.diff(shape(np.clip((used - black) / max(1, white - black), 0, 1)))
    tails = used[1:] <= black, used[:-1] >= white
    steps *= ROOM - sum(min(TAIL_LEVELS, int(tail.sum())) for tail in tails)
    for tail in tails:  # squeezed, and not cut off
        steps[tail] = TAIL_LEVELS / max(TAIL_LEVELS, tail.sum())
    adjacent = np.diff(used) <= max(1, WIDEST_COMB_SHARE * (white - black))
    return steps, np.where(adjacent, 1, np.maximum(1, steps))


def _within(wanted: Values, most: Values) -> Values:
    """Cut each step to its limit, and share what that frees among the others."""
    steps, free = wanted.copy(), wanted > 0
    while (over := steps > most).any():
        steps[over], free = most[over], free & ~over
        if free.any():
            steps[free] *= max(0, ROOM - steps[~free].sum()) / steps[free].sum()
    return steps
