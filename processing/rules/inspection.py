"""Rules on what the machine proposes. A match or a suspect fails a sheet only once a person confirms it."""

import statistics
from collections.abc import Sequence

from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.rules.checks import Check, CheckVerdict, at_most
from processing.rules.order import Order
from processing.rules.profile import Rule
from processing.rules.review import (
    NO_EDGES,
    OVER,
    MatchedSeam,
    ObservedSeam,
    grade_offset,
    offset_grader,
    offset_limit_px,
)

NOT_INSPECTED = message(_("The automatic inspection has not run yet."))
NO_LIMIT = message(_("The limit follows the RMSE's, which is not stated."))
SETTLED = message(_("Matches that a reviewer confirmed, dismissed or observed are left out."))
LEAST_REFERENCE_MATCHES = 3
TONE_UNITS = {"limit": "ΔE", "brightness_levels": "levels"}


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


def needs_a_look(matched: MatchedSeam, pixel_m: float, order: Order) -> bool:
    offsets = [each for each in (matched.worst_m, matched.forest_worst_m) if each is not None]
    if offsets and grade_offset(max(offsets), pixel_m, order) in OVER:
        return True
    return matched.delta_e is not None and tone_exceeds(
        matched.delta_e, matched.brightness_levels or 0, order
    )


def _awaiting(rule: Rule) -> CheckVerdict:
    return "not_measured" if rule.settings["mode"] == "binding" else "warn"


def _lacking(seams: Sequence[ObservedSeam]) -> Message | None:
    """Why some of the seams have no result."""
    if any(seam.matched is None for seam in seams):
        return NOT_INSPECTED
    unread = sum(bool(seam.matched and seam.matched.unread) for seam in seams)
    return message(_("Edges whose files could not be read: %(count)d."), count=unread) if unread else None


def _matches(seams: Sequence[ObservedSeam], order: Order) -> Check:
    rule, grade, lacking = order.profile["seams.matches"], offset_grader(order), _lacking(seams)
    if not seams:
        return rule.check("not_measured", None, None, "px", NO_EDGES, may_bind=False)
    inspected = [(seam.matched, seam.pixel_m) for seam in seams if seam.matched]
    plain = [(each.worst_m, pixel_m) for each, pixel_m in inspected if each.worst_m is not None]
    forest = [(each.forest_worst_m, size) for each, size in inspected if each.forest_worst_m is not None]
    over, forest_over = ([each for each in offsets if grade(*each) in OVER] for offsets in (plain, forest))
    settled = any(each.settled for each, _pixel_m in inspected)
    if not (plain or forest):
        if settled and not lacking:
            return rule.check("pass", None, None, "px", SETTLED)
        why = lacking or message(_("No edge has a match to go by."))
        return rule.check("not_measured", None, None, "px", why, may_bind=bool(lacking))
    offset_m, pixel_m = max(over or forest_over or plain + forest, key=lambda each: each[0] / each[1])
    limit_px = offset_limit_px("limit", pixel_m, order)
    figures = offset_m / pixel_m, limit_px, "px"
    if over:
        template = _("Edges with a matched offset over the limit, to confirm or dismiss: %(count)d.")
        return rule.check(_awaiting(rule), *figures, message(template, count=len(over)))
    if forest_over and not (lacking and rule.settings["mode"] == "binding"):
        return rule.check("warn", *figures, message(_("An offset over the limit lies in a forest zone.")))
    if lacking or limit_px is None:
        return rule.check("not_measured", *figures, lacking or NO_LIMIT, may_bind=bool(lacking))
    blank = sum(
        each.worst_m is None and each.forest_worst_m is None and not each.settled for each, _size in inspected
    )
    note = message(_("Edges with nothing to match: %(count)d of %(edges)d."), count=blank, edges=len(seams))
    return rule.check("pass", *figures, note if blank else SETTLED if settled else None)


def _tone(seams: Sequence[ObservedSeam], order: Order) -> Check:
    rule, lacking = order.profile["seams.tone"], _lacking(seams)
    inspected = [seam.matched for seam in seams if seam.matched]
    steps = [each for each in inspected if each.delta_e is not None and not each.tone_dismissed]
    over = [each for each in steps if tone_exceeds(each.delta_e or 0, each.brightness_levels or 0, order)]
    confirmed = [each for each in over if each.tone_confirmed]
    value, limit, unit = _largest_step(confirmed or over or steps, rule)
    if confirmed:
        return rule.check(
            rule.verdict(False), value, limit, unit, message(_("A reviewer confirmed the step."))
        )
    if over:
        template = _("Edges with a tone step over the limit, to confirm or dismiss: %(count)d.")
        return rule.check(_awaiting(rule), value, limit, unit, message(template, count=len(over)))
    if lacking:
        return rule.check("not_measured", value, limit, unit, lacking)
    dismissed = any(each.tone_dismissed for each in inspected)
    if limit is not None and (steps or dismissed):
        note = message(_("A step that a reviewer dismissed is left out.")) if dismissed else None
        return rule.check("pass", value, limit, unit, note)
    why = message(_("No edge has like ground on both sides.")) if seams else NO_EDGES
    return rule.check("not_measured", value, limit, unit, None if steps else why, may_bind=False)


def _largest_step(steps: Sequence[MatchedSeam], rule: Rule) -> tuple[float | None, float | None, str]:
    """With its limit and unit: in the measure whose limit is exceeded, or else stated."""
    largest = {
        "limit": max((each.delta_e or 0 for each in steps), default=None),
        "brightness_levels": max((abs(each.brightness_levels or 0) for each in steps), default=None),
    }
    stated = [key for key in TONE_UNITS if rule.stated(key)]
    over = [key for key in stated if not at_most(largest[key] or 0, rule.number(key))]
    key = (over or stated or ["limit"])[0]
    return largest[key], rule.number(key) if stated else None, TONE_UNITS[key]
