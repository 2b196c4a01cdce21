"""How many decimals a figure needs, so that rounding hides nothing of how it stands to its limit."""

from collections.abc import Iterable

from processing.rules.checks import at_most

MOST_DIGITS = 9


def digits_apart(
    value: float | None, limits: Iterable[float | None], digits: int, *, may_tie: bool = False
) -> int:
    """`digits` or more. The limit may be written with these too, or in full."""
    if value is None:
        return digits
    others = [each for each in limits if each is not None and not _on(value, each)]

    def misleads(limit: float, count: int) -> bool:
        shown, side = round(value, count), 1 if value > limit else -1
        gap = min(side * (shown - each) for each in (limit, round(limit, count)))
        return gap < 0 if may_tie else gap <= 0

    while digits < MOST_DIGITS and any(misleads(each, digits) for each in others):
        digits += 1
    return digits


def _on(value: float, limit: float) -> bool:
    return at_most(value, limit) and at_most(limit, value)
