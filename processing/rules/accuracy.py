"""Rules on absolute accuracy (§17.3 to §17.6). They bind the delivery; on a sheet they only warn."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from processing.accuracy.distribution import Extent
from processing.accuracy.residuals import Residual
from processing.accuracy.statistics import NEGLIGIBLE_M, accuracy_statistics, chance_mean_m
from processing.messages import gettext_noop as _
from processing.messages import message
from processing.rules.accuracy_blunders import judge_blunders, limits_at
from processing.rules.accuracy_limits import NO_POINTS, NO_SLOPE, Limits, badness, verdict_of
from processing.rules.accuracy_rmse import joined, judge_rmse, standings
from processing.rules.accuracy_sample import (
    judge_count,
    judge_quadrants,
    judge_reference,
    judge_spacing,
    sheets_needed,
)
from processing.rules.checks import Check, at_most
from processing.rules.order import Order

MEAN_OF = {
    "easting": message(_("The mean of the residuals in easting.")),
    "northing": message(_("The mean of the residuals in northing.")),
}


def limit_m(check_id: str, order: Order, slopes_deg: Sequence[float | None] = ()) -> float | None:
    """None where the check is off, or no single length holds on all these slopes."""
    limits = Limits(order)
    span = limits.rmse(slopes_deg) if check_id == "accuracy.rmse" else limits.length(check_id, slopes_deg)
    single = span and span.strictest_m == span.loosest_m and limits.in_force(check_id)
    return span.strictest_m if span and single else None


def judge_accuracy(
    residuals: Sequence[Residual], order: Order, *, images: int, extent: Extent | None = None
) -> list[Check]:
    """`images` is the number of source photos, or of sheets. `extent` defaults to the points' own."""
    limits, sites = Limits(order), [each.site for each in residuals]
    positions_m = [site.position_m for site in sites]
    judges: dict[str, Callable[[], Check]] = {
        "accuracy.rmse": lambda: judge_rmse(residuals, limits),
        "accuracy.max": lambda: _max(residuals, limits),
        "accuracy.bias": lambda: _bias(residuals, limits),
        "accuracy.blunders": lambda: judge_blunders(residuals, limits),
        "accuracy.count": lambda: judge_count(len(residuals), images, order),
        "accuracy.quadrants": lambda: judge_quadrants(positions_m, extent, order),
        "accuracy.spacing": lambda: judge_spacing(positions_m, extent, order),
        "accuracy.reference": lambda: judge_reference(sites, limits),
    }
    return [judge() for check_id, judge in judges.items() if limits.in_force(check_id)]


def judge_spread(sheets_with_points: int, sheets: int, order: Order) -> list[Check]:
    rule, needed = order.profile["accuracy.spread"], sheets_needed(sheets, order)
    if sheets_with_points < needed:
        note = message(_("Too few sheets have a measured point."))
        return order.profile.in_force(rule.check("not_measured", sheets_with_points, needed, "sheets", note))
    return order.profile.in_force(rule.check("pass", sheets_with_points, needed, "sheets"))


def judge_sheet_accuracy(residuals: Sequence[Residual], order: Order) -> list[Check]:
    limits = Limits(order)
    rmse = judge_rmse(residuals, limits)
    if not residuals:
        rmse = replace(rmse, note=NO_POINTS)
    elif (found := standings(residuals, limits)) and found[0].within is not None:
        template = _("Points on this sheet: %(n)d. The delivery's result is the one that binds.")
        rmse = replace(rmse, note=message(template, n=len(residuals)))
    return [
        replace(check, binding=False, verdict="warn" if check.verdict == "fail" else check.verdict)
        for check in order.profile.in_force(rmse, _largest(residuals, limits))
    ]


def _largest(residuals: Sequence[Residual], limits: Limits) -> Check:
    rule, spans = limits.order.profile["accuracy.max"], limits_at("accuracy.max", residuals, limits)
    distances_m = [each.distance_m for each in residuals]
    if not spans:
        why, limit = limits.why_no_length(rule.id) if residuals else NO_POINTS, limits.length(rule.id)
        return rule.check(
            "not_measured", max(distances_m, default=None), limit.strictest_m if limit else None, "m", why
        )
    graded = [(span.holds(m), m, span.deciding_m(m)) for m, span in zip(distances_m, spans, strict=True)]
    within, value_m, limit_m = max(graded, key=lambda each: badness(*each))
    note = NO_SLOPE if within is None else message(_("The largest residual on this sheet."))
    return rule.check(verdict_of(rule, within), value_m, limit_m, "m", note)


def _max(residuals: Sequence[Residual], limits: Limits) -> Check:
    rule, spans = limits.order.profile["accuracy.max"], limits_at("accuracy.max", residuals, limits)
    needed, n = rule.number("share_within"), len(residuals)
    if not spans:
        why = limits.why_no_length(rule.id) if residuals else NO_POINTS
        return rule.check("not_measured", None, needed, "share", why)
    held = [span.holds(each.distance_m) for each, span in zip(residuals, spans, strict=True)]
    within = held.count(True)
    if len({end for span in spans for end in (span.strictest_m, span.loosest_m)}) == 1:
        template = _("%(within)d of %(n)d points lie within %(limit)g m.")
    else:
        template = _("%(within)d of %(n)d points lie within the limit for their slope.")
    note = message(template, within=within, n=n, limit=spans[0].strictest_m)
    enough = at_most(needed, within / n)
    if not enough and at_most(needed, (within + held.count(None)) / n):
        return rule.check("not_measured", within / n, needed, "share", joined([note, NO_SLOPE]))
    return rule.check(rule.verdict(enough), within / n, needed, "share", note)


def _bias(residuals: Sequence[Residual], limits: Limits) -> Check:
    """Each axis's mean stays under the limit, or under what chance explains where the profile tests it."""
    rule, s = limits.order.profile["accuracy.bias"], accuracy_statistics(residuals)
    span, tested = limits.length(rule.id, (r.site.slope_deg for r in residuals)), rule.stated("significance")
    if s is None:
        return rule.check("not_measured", None, None, "m", NO_POINTS)
    axes = {
        "easting": (abs(s.mean_easting_m), s.std_easting_m),
        "northing": (abs(s.mean_northing_m), s.std_northing_m),
    }
    if span is None or (tested and s.n < 2):
        why = message(_("It takes two measured points.")) if span else limits.why_no_length(rule.id)
        return rule.check("not_measured", max(mean_m for mean_m, _std in axes.values()), None, "m", why)
    graded = {}
    for axis, (mean_m, std_m) in axes.items():
        chance_m = chance_mean_m(std_m or 0, s.n, rule.number("significance")) if tested else 0
        strictest_m, loosest_m = (
            max(end, chance_m, NEGLIGIBLE_M) for end in (span.strictest_m, span.loosest_m)
        )
        within = False if at_most(loosest_m, mean_m) else None if at_most(strictest_m, mean_m) else True
        graded[axis] = within, mean_m, loosest_m if within is False else strictest_m
    worst = max(graded, key=lambda axis: badness(*graded[axis]))
    within, mean_m, limit_m = graded[worst]
    notes = [MEAN_OF[worst], *[NO_SLOPE] * (within is None)]
    if limit_m > span.loosest_m and tested:
        template = _("The limit is what chance explains at a significance of %(percent)g %%.")
        notes.append(message(template, percent=100 * rule.number("significance")))
    return rule.check(verdict_of(rule, within), mean_m, limit_m, "m", joined(notes))
