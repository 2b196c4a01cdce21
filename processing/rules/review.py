"""Rules on what reviewers observe on a sheet: its seams (§17.3) and its look (§17.7)."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Literal

from processing.messages import gettext_noop as _
from processing.messages import message
from processing.rules.checks import ROUNDING, Check, CheckVerdict, at_most
from processing.rules.order import Order

OffsetGrade = Literal["within", "occasional", "beyond", "no_limit"]
OVER: tuple[OffsetGrade, ...] = ("occasional", "beyond")

NO_EDGES = message(_("The sheet has no edge to observe."))
MATCHES_COUNT = message(_("Automatic matches count as observations, as the project has chosen."))


@dataclass(frozen=True)
class MatchedSeam:
    """What the machine found on a seam, less what a person has confirmed or dismissed."""

    trusted: int = 0
    worst_m: float | None = None
    delta_e: float | None = None
    brightness_levels: float | None = None
    tone_dismissed: bool = False
    tone_confirmed: bool = False
    # Further matches, whose offsets only warn.
    forest_trusted: int = 0
    forest_worst_m: float | None = None
    settled: int = 0  # matches for which a person has spoken
    unread: bool = False  # a file could not be read


@dataclass(frozen=True)
class ObservedSeam:
    pixel_m: float  # the coarser of its two sheets'
    offsets_m: tuple[float, ...] = ()
    waived: bool = False
    forest_offsets_m: tuple[float, ...] = ()  # further observations, whose offsets only warn
    matched: MatchedSeam | None = None  # until the machine has inspected it

    @property
    def observations(self) -> int:
        return len(self.offsets_m) + len(self.forest_offsets_m)


def offset_limit_px(key: str, pixel_m: float, order: Order) -> float | None:
    metres = order.metres("seams.offset", key, pixel_m)
    return None if metres is None else round(metres / pixel_m, 9)


def grade_offset(offset_m: float, pixel_m: float, order: Order) -> OffsetGrade:
    return offset_grader(order)(offset_m, pixel_m)


def offset_grader(order: Order) -> Callable[[float, float], OffsetGrade]:
    """For many offsets: the limits are worked out once for each pixel size."""
    limit_px = cache(lambda key, pixel_m: offset_limit_px(key, pixel_m, order))

    def grade(offset_m: float, pixel_m: float) -> OffsetGrade:
        limit, occasional = limit_px("limit", pixel_m), limit_px("occasional_limit", pixel_m)
        if limit is None:
            return "no_limit"
        if at_most(offset_m / pixel_m, limit):
            return "within"
        return "occasional" if occasional and at_most(offset_m / pixel_m, occasional) else "beyond"

    return grade


def has_occasional_offset(seams: Sequence[ObservedSeam], order: Order) -> bool:
    grade = offset_grader(order)
    return any(grade(offset_m, seam.pixel_m) == "occasional" for seam in seams for offset_m in seam.offsets_m)


def occasional_offsets_allowed(occasional: int, observations: int, order: Order) -> bool:
    """Whether a delivery's offsets between the two limits are still only "now and then"."""
    rule = order.profile["seams.offset"]
    share = math.floor(observations * rule.number("occasional_share") + ROUNDING)
    return occasional <= max(rule.number("occasional_least"), share)


def counted_matches(seam: ObservedSeam, order: Order) -> int:
    """They stand in for observations only while none is over the limit: that one needs a person."""
    return sum(count for count, _worst_m in _counted(seam, order))


def _counted(seam: ObservedSeam, order: Order) -> list[tuple[int, float]]:
    """How many, and their largest offset. One over the limit in a forest zone voids only those there."""
    matched = seam.matched
    if not (matched and order.profile["seams.count"].settings["matches_count"]):
        return []
    counted = []
    for count, worst_m in (
        (matched.trusted, matched.worst_m),
        (matched.forest_trusted, matched.forest_worst_m),
    ):
        if worst_m is not None:
            if grade_offset(worst_m, seam.pixel_m, order) != "within":
                break
            counted.append((count, worst_m))
    return counted


def observations_lacking(seam: ObservedSeam, order: Order) -> int:
    needed = math.ceil(order.profile["seams.count"].number("least"))
    return 0 if seam.waived else max(0, needed - seam.observations - counted_matches(seam, order))


def judge_seams(
    seams: Sequence[ObservedSeam], order: Order, *, pixel_m: float | None, occasional_allowed: bool
) -> list[Check]:
    count = _count(seams, order)
    counting = any(counted_matches(seam, order) for seam in seams)
    # The sound edges' matches must not pass the offset while a larger one awaits a reviewer.
    judged = counting and not any(_in_doubt(seam, order) for seam in seams)
    measured = [_with_matches(seam, order) for seam in seams] if judged else seams
    offset = _offset(measured, order, pixel_m, occasional_allowed)
    return order.profile.in_force(_noted(count) if counting else count, _noted(offset) if judged else offset)


def _in_doubt(seam: ObservedSeam, order: Order) -> bool:
    worst_m = seam.matched.worst_m if seam.matched else None
    over = worst_m is not None and grade_offset(worst_m, seam.pixel_m, order) in OVER
    return over and observations_lacking(seam, order) > 0


def _noted(check: Check) -> Check:
    return replace(check, note=check.note or MATCHES_COUNT)


def _with_matches(seam: ObservedSeam, order: Order) -> ObservedSeam:
    counted = [worst_m for _count, worst_m in _counted(seam, order)]
    return replace(seam, offsets_m=(*seam.offsets_m, *counted)) if counted else seam


def _count(seams: Sequence[ObservedSeam], order: Order) -> Check:
    rule = order.profile["seams.count"]
    needed = math.ceil(rule.number("least"))
    counts = (seam.observations + counted_matches(seam, order) for seam in seams if not seam.waived)
    fewest = min(counts, default=None)
    if fewest is None:
        return rule.check("not_measured", None, needed, "observations", NO_EDGES, may_bind=False)
    short = sum(observations_lacking(seam, order) > 0 for seam in seams)
    if short:
        note = message(
            _("Edges that lack observations: %(short)d of %(edges)d."), short=short, edges=len(seams)
        )
        return rule.check("not_measured", fewest, needed, "observations", note)
    return rule.check("pass", fewest, needed, "observations")


def _offset(
    seams: Sequence[ObservedSeam], order: Order, pixel_m: float | None, occasional_allowed: bool
) -> Check:
    rule = order.profile["seams.offset"]
    binding = [(offset_m, seam.pixel_m) for seam in seams for offset_m in seam.offsets_m]
    forest = [(offset_m, seam.pixel_m) for seam in seams for offset_m in seam.forest_offsets_m]
    if not (binding or forest):
        expected = any(not seam.waived for seam in seams)
        limit = offset_limit_px("limit", pixel_m, order) if pixel_m else None
        why = message(_("No edge is observed yet.")) if expected else NO_EDGES
        return rule.check("not_measured", None, limit, "px", why, may_bind=expected)

    def worst(offsets: list[tuple[float, float]], verdict: CheckVerdict, note: str | None = None) -> Check:
        offset_m, pixel_m = max(offsets, key=lambda offset: offset[0] / offset[1])
        limit, occasional = (offset_limit_px(key, pixel_m, order) for key in ("limit", "occasional_limit"))
        why = message(note, most=max(limit or 0, occasional or 0)) if note else None
        return rule.check(verdict, offset_m / pixel_m, limit, "px", why)

    if order.metres(rule.id, pixel_m=1) is None:
        return worst(
            binding + forest, "not_measured", _("The limit follows the RMSE's, which is not stated.")
        )
    grades = {grade_offset(*offset, order) for offset in binding}
    if "beyond" in grades:
        return worst(binding, rule.verdict(False), _("No offset may exceed %(most)g px."))
    if "occasional" in grades and not occasional_allowed:
        too_many = _("Up to %(most)g px is allowed now and then, but this delivery has too many.")
        return worst(binding, rule.verdict(False), too_many)
    if any(grade_offset(*offset, order) != "within" for offset in forest):
        return worst(binding + forest, "warn", _("An offset over the limit lies in a forest zone."))
    if "occasional" in grades:
        return worst(binding, "pass", _("Up to %(most)g px is allowed now and then."))
    return worst(binding + forest, "pass")
