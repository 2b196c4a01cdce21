"""Rules on what reviewers observe on a sheet: its seams (§17.3) and its look (§17.7)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from processing.messages import gettext_noop as _
from processing.messages import message
from processing.rules.checks import ROUNDING, Check, at_most
from processing.rules.order import Order

OffsetGrade = Literal["within", "occasional", "beyond"]

NO_EDGES = message(_("The sheet has no edge to observe."))


@dataclass(frozen=True)
class ObservedSeam:
    pixel_m: float  # the coarser of its two sheets'
    offsets_m: tuple[float, ...] = ()
    waived: bool = False


def offset_limit_px(key: str, pixel_m: float, order: Order) -> float:
    metres = order.profile["seams.offset"].length(key).metres(order.scale, pixel_m)
    assert metres is not None
    return round(metres / pixel_m, 9)


def grade_offset(offset_m: float, pixel_m: float, order: Order) -> OffsetGrade:
    offset_px = offset_m / pixel_m
    if at_most(offset_px, offset_limit_px("limit", pixel_m, order)):
        return "within"
    return (
        "occasional" if at_most(offset_px, offset_limit_px("occasional_limit", pixel_m, order)) else "beyond"
    )


def occasional_offsets_allowed(occasional: int, observations: int, order: Order) -> bool:
    """Whether a delivery's offsets between the two limits are still only "now and then"."""
    rule = order.profile["seams.offset"]
    share = math.floor(observations * rule.number("occasional_share") + ROUNDING)
    return occasional <= max(rule.number("occasional_least"), share)


def observations_lacking(seam: ObservedSeam, order: Order) -> int:
    needed = math.ceil(order.profile["seams.count"].number("least"))
    return 0 if seam.waived else max(0, needed - len(seam.offsets_m))


def judge_seams(
    seams: Sequence[ObservedSeam], order: Order, *, pixel_m: float | None, occasional_allowed: bool
) -> list[Check]:
    return order.profile.in_force(_count(seams, order), _offset(seams, order, pixel_m, occasional_allowed))


def _count(seams: Sequence[ObservedSeam], order: Order) -> Check:
    rule = order.profile["seams.count"]
    needed = math.ceil(rule.number("least"))
    fewest = min((len(seam.offsets_m) for seam in seams if not seam.waived), default=None)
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
    offsets = [(offset_m, seam.pixel_m) for seam in seams for offset_m in seam.offsets_m]
    if not offsets:
        expected = any(not seam.waived for seam in seams)
        limit = offset_limit_px("limit", pixel_m, order) if pixel_m else None
        why = message(_("No edge is observed yet.")) if expected else NO_EDGES
        return rule.check("not_measured", None, limit, "px", why, may_bind=expected)
    grades = {grade_offset(*offset, order) for offset in offsets}
    worst_m, pixel_m = max(offsets, key=lambda offset: offset[0] / offset[1])
    most = max(offset_limit_px(key, pixel_m, order) for key in ("limit", "occasional_limit"))
    within, note = True, None
    if "beyond" in grades:
        within, note = False, message(_("No offset may exceed %(most)g px."), most=most)
    elif "occasional" in grades and occasional_allowed:
        note = message(_("Up to %(most)g px is allowed now and then."), most=most)
    elif "occasional" in grades:
        within, note = (
            False,
            message(
                _("Up to %(most)g px is allowed now and then, but this delivery has too many."), most=most
            ),
        )
    return rule.check(
        rule.verdict(within), worst_m / pixel_m, offset_limit_px("limit", pixel_m, order), "px", note
    )
