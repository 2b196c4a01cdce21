"""The grid step that the guideline recommends for a terrain model (§13.2, table 5.3)."""

from typing import Literal

Ground = Literal["easy", "medium", "hard"]

# The coarse end of each range, in metres, by the map scale's denominator.
_EASY_M = {1000: 10.0, 2000: 15.0, 5000: 20.0, 10000: 30.0, 25000: 50.0}
_HARD_M = {1000: 5.0, 2000: 10.0, 5000: 15.0, 10000: 20.0, 25000: 30.0}


def grid_limit_m(scale: int, ground: Ground) -> float | None:
    """The coarsest step recommended, or None at a scale for which the table has no column.

    The table knows two classes where annex 2 knows three. Its easy ground is flat or gently
    rolling, so medium ground takes that row too; its hard ground is mountains, or any ground
    whose model includes bridges and hydraulic works.
    """
    return (_HARD_M if ground == "hard" else _EASY_M).get(scale)
