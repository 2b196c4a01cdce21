"""Residuals that look like mistakes. They are flagged, and stay in every figure."""

import math
from collections.abc import Sequence
from statistics import median
from typing import Literal

from processing.accuracy.residuals import Residual
from processing.accuracy.statistics import NEGLIGIBLE_M
from processing.messages import gettext_noop as _
from processing.messages import message
from processing.rules.accuracy_limits import NO_POINTS, NO_SLOPE, Limits, Span, badness, verdict_of
from processing.rules.checks import Check, at_most

Reason = Literal["component", "maximum", "outlier"]

LEAST_FOR_A_MEDIAN = 5


def largest_component_m(residual: Residual) -> float:
    return math.sqrt(max(residual.squared_easting_m2, residual.squared_northing_m2))


def limits_at(check_id: str, residuals: Sequence[Residual], limits: Limits) -> list[Span]:
    """One for each point; none where the check is off, or its limit unknown."""
    if not limits.in_force(check_id):
        return []
    by_slope = {slope: limits.length(check_id, [slope]) for slope in {r.site.slope_deg for r in residuals}}
    return [span for each in residuals if (span := by_slope[each.site.slope_deg])]


def flag_blunders(residuals: Sequence[Residual], limits: Limits) -> list[tuple[Residual, Reason]]:
    """The largest first."""
    flagged: dict[Residual, Reason] = {}
    if len(residuals) >= LEAST_FOR_A_MEDIAN:
        multiple = limits.order.profile["accuracy.blunders"].number("outlier_medians")
        floor_m = limits.order.metres("accuracy.blunders", "outlier_over") or NEGLIGIBLE_M
        usual_m = max(floor_m, multiple * median(each.distance_m for each in residuals))
        flagged |= {each: "outlier" for each in residuals if not at_most(each.distance_m, usual_m)}
    for each, span in zip(residuals, limits_at("accuracy.max", residuals, limits), strict=False):
        if span.holds(each.distance_m) is False:
            flagged[each] = "maximum"
    for each, span in zip(residuals, limits_at("accuracy.blunders", residuals, limits), strict=False):
        if span.holds(largest_component_m(each)) is False:
            flagged[each] = "component"
    return sorted(flagged.items(), key=lambda item: -item[0].distance_m)


def judge_blunders(residuals: Sequence[Residual], limits: Limits) -> Check:
    rule, spans = limits.order.profile["accuracy.blunders"], limits_at("accuracy.blunders", residuals, limits)
    components_m = list(map(largest_component_m, residuals))
    if not spans:
        why = limits.why_no_length(rule.id) if residuals else NO_POINTS
        return rule.check("not_measured", max(components_m, default=None), None, "m", why)
    graded = [(span.holds(m), m, span.deciding_m(m)) for m, span in zip(components_m, spans, strict=True)]
    within, value_m, limit_m = max(graded, key=lambda each: badness(*each))
    beyond = message(
        _("Points beyond the limit on one axis: %(n)d. They stay in every figure."),
        n=sum(each[0] is False for each in graded),
    )
    note = {True: None, None: NO_SLOPE, False: beyond}[within]
    return rule.check(verdict_of(rule, within), value_m, limit_m, "m", note)
