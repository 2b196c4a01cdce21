"""Rules on absolute accuracy (§17.3 to §17.6). They bind the delivery; on a sheet they only warn."""

import math
from collections.abc import Sequence
from statistics import fmean

from processing.accuracy.residuals import Residual
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.rules.checks import Check, at_most
from processing.rules.order import Order

NO_POINTS = message(_("No check point is measured."))
NO_PIXEL = message(_("The limit is in pixels, and the pixel size is not stated."))


def limit_m(check_id: str, order: Order) -> float | None:
    return order.metres(check_id)


def judge_accuracy(
    residuals: Sequence[Residual], order: Order, *, images: int, reference_errors_m: Sequence[float] = ()
) -> list[Check]:
    """`images` is the number of source photos, or of sheets where that is unknown."""
    return order.profile.in_force(
        _rmse(residuals, order),
        _max(residuals, order),
        _count(len(residuals), images, order),
        _reference(reference_errors_m, order),
    )


def judge_spread(sheets_with_points: int, sheets: int, order: Order) -> list[Check]:
    rule = order.profile["accuracy.spread"]
    needed = max(1, math.ceil(sheets / rule.number("every_nth_sheet")))
    if sheets_with_points < needed:
        note = message(_("Too few sheets have a measured point."))
        return order.profile.in_force(rule.check("not_measured", sheets_with_points, needed, "sheets", note))
    return order.profile.in_force(rule.check("pass", sheets_with_points, needed, "sheets"))


def judge_sheet_accuracy(residuals: Sequence[Residual], order: Order) -> list[Check]:
    def advise(check_id: str, value: float | None, note: Message) -> Check:
        rule, limit = order.profile[check_id], limit_m(check_id, order)
        if value is None or limit is None:
            why = NO_POINTS if value is None else NO_PIXEL
            return rule.check("not_measured", value, limit, "m", why, may_bind=False)
        return rule.check(
            "pass" if at_most(value, limit) else "warn", value, limit, "m", note, may_bind=False
        )

    count = message(
        _("Points on this sheet: %(n)d. The delivery's result is the one that binds."), n=len(residuals)
    )
    largest = max((residual.distance_m for residual in residuals), default=None)
    return order.profile.in_force(
        advise("accuracy.rmse", _rmse_m(residuals), count),
        advise("accuracy.max", largest, message(_("The largest residual on this sheet."))),
    )


def _rmse_m(residuals: Sequence[Residual]) -> float | None:
    return math.sqrt(fmean(residual.distance_m**2 for residual in residuals)) if residuals else None


def _rmse(residuals: Sequence[Residual], order: Order) -> Check:
    rule, limit, rmse = order.profile["accuracy.rmse"], limit_m("accuracy.rmse", order), _rmse_m(residuals)
    if rmse is None or limit is None:
        return rule.check("not_measured", rmse, limit, "m", NO_POINTS if rmse is None else NO_PIXEL)
    return rule.check(rule.verdict(at_most(rmse, limit)), rmse, limit, "m")


def _max(residuals: Sequence[Residual], order: Order) -> Check:
    rule, limit = order.profile["accuracy.max"], limit_m("accuracy.max", order)
    needed = rule.number("share_within")
    if not residuals or limit is None:
        return rule.check("not_measured", None, needed, "share", NO_PIXEL if residuals else NO_POINTS)
    within = sum(at_most(residual.distance_m, limit) for residual in residuals)
    note = message(
        _("%(within)d of %(n)d points lie within %(limit)g m."), within=within, n=len(residuals), limit=limit
    )
    share = within / len(residuals)
    return rule.check(rule.verdict(at_most(needed, share)), share, needed, "share", note)


def _count(points: int, images: int, order: Order) -> Check:
    rule = order.profile["accuracy.count"]
    least = rule.number("least_for_few_images" if images < rule.number("few_images_under") else "least")
    needed = math.ceil(max(least, images / rule.number("images_per_point")))
    if points < needed:
        return rule.check(
            "not_measured", points, needed, "points", message(_("Too few points are measured."))
        )
    return rule.check("pass", points, needed, "points")


def _reference(errors_m: Sequence[float], order: Order) -> Check:
    rule, rmse_limit = order.profile["accuracy.reference"], limit_m("accuracy.rmse", order)
    limit = None if rmse_limit is None else round(rmse_limit * rule.number("share_of_rmse_limit"), 12)
    if not errors_m:
        note = message(_("The points' own error is not stated."))
        return rule.check("not_measured", None, limit, "m", note, may_bind=False)
    if limit is None:
        return rule.check("not_measured", max(errors_m), None, "m", NO_PIXEL)
    return rule.check(rule.verdict(at_most(max(errors_m), limit)), max(errors_m), limit, "m")
