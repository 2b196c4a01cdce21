"""Rules on what the machine proposes. A match or a suspect fails a sheet only once a person confirms it."""

import statistics
from collections.abc import Sequence

from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.rules.checks import Check, CheckVerdict, at_most
from processing.rules.order import Order
from processing.rules.profile import Rule
from processing.rules.review import NO_EDGES, ObservedSeam, grade_offset, offset_limit_px

NOT_INSPECTED = message(_("The automatic inspection has not run yet."))
NO_LIMIT = message(_("The limit follows the RMSE's, which is not stated."))
LEAST_REFERENCE_MATCHES = 3


def judge_inspected_seams(seams: Sequence[ObservedSeam], order: Order) -> list[Check]:
    return order.profile.in_force(_matches(seams, order), _tone(seams, order))


def judge_suspects(awaiting: int | None, order: Order, obstacle: Message | None = None) -> list[Check]:
    """`awaiting` counts those that nobody has confirmed or dismissed. None until the sheet is inspected."""
    rule = order.profile["inspection.suspects"]
    if awaiting is None:
        check = rule.check("not_measured", None, 0, "", obstacle or NOT_INSPECTED)
    elif awaiting:
        note = message(_("Found by the machine, and not yet confirmed or dismissed."))
        check = rule.check(_awaiting(rule), awaiting, 0, "", note)
    else:
        check = rule.check("pass", 0, 0)
    return order.profile.in_force(check)


def median_offset_m(offsets_m: Sequence[float]) -> float | None:
    return statistics.median(offsets_m) if len(offsets_m) >= LEAST_REFERENCE_MATCHES else None


def judge_reference(
    median_m: float | None, pixel_m: float | None, order: Order, obstacle: Message | None = None
) -> list[Check]:
    """For a sheet that has a reference. That has errors of its own, so it can only warn (§17.3)."""
    rule = order.profile["inspection.reference"]
    limit_m = order.metres(rule.id, pixel_m=pixel_m)
    verdict: CheckVerdict = "not_measured"
    note = None
    if median_m is None:
        note = obstacle or message(_("Too little could be matched with the reference."))
    elif limit_m is None:
        note = NO_LIMIT
    else:
        verdict = "pass" if at_most(median_m, limit_m) else "warn"
    return order.profile.in_force(rule.check(verdict, median_m, limit_m, "m", note, may_bind=False))


def tone_exceeds(delta_e: float, brightness_levels: float, order: Order) -> bool:
    rule = order.profile["seams.tone"]
    values = {"limit": delta_e, "brightness_levels": abs(brightness_levels)}
    return any(rule.stated(key) and not at_most(value, rule.number(key)) for key, value in values.items())


def _awaiting(rule: Rule) -> CheckVerdict:
    return "not_measured" if rule.settings["mode"] == "binding" else "warn"


def _matches(seams: Sequence[ObservedSeam], order: Order) -> Check:
    rule = order.profile["seams.matches"]
    if not seams:
        return rule.check("not_measured", None, None, "px", NO_EDGES, may_bind=False)
    pending = any(seam.matched is None for seam in seams)
    worst = [(s.matched.worst_m, s.pixel_m) for s in seams if s.matched and s.matched.worst_m is not None]
    if not worst:
        why = NOT_INSPECTED if pending else message(_("No edge has a match to go by."))
        return rule.check("not_measured", None, None, "px", why, may_bind=pending)
    over = [each for each in worst if grade_offset(*each, order) in ("occasional", "beyond")]
    offset_m, pixel_m = max(over or worst, key=lambda each: each[0] / each[1])
    figures = offset_m / pixel_m, offset_limit_px("limit", pixel_m, order), "px"
    if over:
        template = _("Edges with a matched offset over the limit, to confirm or dismiss: %(count)d.")
        return rule.check(_awaiting(rule), *figures, message(template, count=len(over)))
    if pending or figures[1] is None:
        return rule.check("not_measured", *figures, NOT_INSPECTED if pending else NO_LIMIT, may_bind=pending)
    blank = len(seams) - len(worst)
    note = message(_("Edges with nothing to match: %(count)d of %(edges)d."), count=blank, edges=len(seams))
    return rule.check("pass", *figures, note if blank else None)


def _tone(seams: Sequence[ObservedSeam], order: Order) -> Check:
    rule = order.profile["seams.tone"]
    pending = any(seam.matched is None for seam in seams)
    steps = [
        {"limit": each.delta_e, "brightness_levels": abs(each.brightness_levels or 0)}
        for each in (seam.matched for seam in seams)
        if each and each.delta_e is not None and not each.tone_dismissed
    ]
    units = {"limit": "ΔE", "brightness_levels": "levels"}
    stated = [key for key in units if rule.stated(key)]
    over = [key for key in stated if any(not at_most(step[key], rule.number(key)) for step in steps)]
    key = (over or stated or ["limit"])[0]
    limit = rule.number(key) if stated else None
    figures = max((step[key] for step in steps), default=None), limit, units[key]
    if over:
        return rule.check(rule.verdict(False), *figures)
    if pending:
        return rule.check("not_measured", *figures, NOT_INSPECTED)
    dismissed = any(seam.matched and seam.matched.tone_dismissed for seam in seams)
    if stated and (steps or dismissed):
        note = message(_("A step that a reviewer dismissed is left out.")) if dismissed else None
        return rule.check("pass", *figures, note)
    why = message(_("No edge has like ground on both sides.")) if seams else NO_EDGES
    return rule.check("not_measured", *figures, None if steps else why, may_bind=False)
