"""How bad a seam's finding looks, on the scale of a suspect's score: from 0 to 1."""

from processing.rules.order import Order

# Just over the limit. An offset can fail a sheet, so it starts higher and rises faster.
OFFSET_RANK = 0.5
TONE_RANK = 0.25
FOREST_SHARE = 0.25


def offset_rank(offset_px: float, limit_px: float, *, in_forest: bool) -> float:
    rank = 1 - (1 - OFFSET_RANK) * (limit_px / offset_px) ** 2
    return rank * FOREST_SHARE if in_forest else rank


def tone_rank(delta_e: float, brightness_levels: float, order: Order) -> float:
    """Of a step that is over a limit."""
    rule = order.profile["seams.tone"]
    values = {"limit": delta_e, "brightness_levels": abs(brightness_levels)}
    share = min(rule.number(key) / value for key, value in values.items() if rule.stated(key) and value)
    return 1 - (1 - TONE_RANK) * share
