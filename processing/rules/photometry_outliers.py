"""Sheets that stand out from their delivery. Brightness and spread only guide the eye, and judge nothing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from statistics import median

from processing.photometry.appearance import Summary
from processing.rules.checks import at_most
from processing.rules.order import Order
from processing.rules.photometry_appearance import hue_difference

MAD_TO_DEVIATION = 1.4826  # in a normal distribution
LEAST_SHEETS = 3


@dataclass(frozen=True)
class Usual:
    median: float
    reach: float  # further from the median, a sheet stands out


@dataclass(frozen=True)
class Standing:
    brightness: float | None  # the mean of luminance, and its deviation, as shares of the levels
    spread: float | None
    dominant_hue_deg: float | None
    hue_difference_deg: float | None
    stands_out: list[str]


def standings(
    summaries: Mapping[int, Summary], neighbours: Mapping[int, Sequence[Summary]], order: Order
) -> tuple[dict[int, Standing], dict[str, Usual]]:
    """By the median and the median absolute deviation, which the odd sheets themselves cannot move."""
    rule = order.profile["photometry.hue"]
    levels = {key: 2**bits for key, each in summaries.items() if (bits := each.bits(order.bit_depth))}
    shares = {
        "brightness": {key: summaries[key].mean / count for key, count in levels.items()},
        "spread": {key: summaries[key].std / count for key, count in levels.items()},
    }
    usual = {}
    for name, values in shares.items() if len(levels) >= LEAST_SHEETS else ():
        middle = median(values.values())
        deviation = MAD_TO_DEVIATION * median(abs(value - middle) for value in values.values())
        usual[name] = Usual(middle, max(rule.number("odd_deviations") * deviation, rule.number("odd_share")))
    found = {}
    for key, summary in summaries.items():
        own = {name: values.get(key) for name, values in shares.items()}
        odd = [
            name
            for name, value in own.items()
            if value is not None
            and name in usual
            and not at_most(abs(value - usual[name].median), usual[name].reach)
        ]
        difference = hue_difference(summary, neighbours.get(key, ()))
        if difference is not None and not at_most(difference, rule.number("neighbours_deg")):
            odd.append("hue")
        found[key] = Standing(own["brightness"], own["spread"], summary.dominant_hue_deg, difference, odd)
    return found, usual
