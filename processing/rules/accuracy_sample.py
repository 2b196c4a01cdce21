"""Rules on the points themselves: how many, where, and how well surveyed (§17.3 to §17.5)."""

import math
from collections.abc import Sequence

from processing.accuracy.distribution import Extent, neighbour_distances_m
from processing.accuracy.sites import Position, Site
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.rules.accuracy_limits import NO_POINTS, NO_SLOPE, Limits, badness, verdict_of
from processing.rules.accuracy_rmse import joined
from processing.rules.checks import Check, at_most
from processing.rules.order import Order

QUADRANT_COUNTS = _(
    "Points to the south-west: %(sw)d, south-east: %(se)d, north-west: %(nw)d, north-east: %(ne)d."
)


def points_needed(images: int, order: Order) -> int:
    rule = order.profile["accuracy.count"]
    least = rule.number("least_for_few_images" if images < rule.number("few_images_under") else "least")
    by_images = images / rule.number("images_per_point") if rule.stated("images_per_point") else 0
    return math.ceil(max(least, by_images))


def sheets_needed(sheets: int, order: Order) -> int:
    return max(1, math.ceil(sheets / order.profile["accuracy.spread"].number("every_nth_sheet")))


def judge_count(points: int, images: int, order: Order) -> Check:
    rule, needed = order.profile["accuracy.count"], points_needed(images, order)
    if points < needed:
        note = message(_("Too few points are measured."))
        return rule.check("not_measured", points, needed, "points", note)
    return rule.check("pass", points, needed, "points")


def judge_quadrants(positions_m: Sequence[Position], extent: Extent | None, order: Order) -> Check:
    rule = order.profile["accuracy.quadrants"]
    needed = rule.number("least_share")
    if not positions_m:
        return rule.check("not_measured", None, needed, "share", NO_POINTS)
    counts = (extent or Extent.around(positions_m)).quadrant_counts(positions_m).tolist()
    note = Message(QUADRANT_COUNTS, dict(zip(("sw", "se", "nw", "ne"), counts, strict=True)))
    share = min(counts) / len(positions_m)
    return rule.check(rule.verdict(at_most(needed, share)), share, needed, "share", note)


def judge_spacing(positions_m: Sequence[Position], extent: Extent | None, order: Order) -> Check:
    """It counts points: a distance between two would help to find a hidden one."""
    rule = order.profile["accuracy.spacing"]
    if len(positions_m) < 2:
        return rule.check("not_measured", None, 0, "points", message(_("It takes two measured points.")))
    apart_m = (extent or Extent.around(positions_m)).diagonal_m * rule.number("share_of_diagonal")
    crowded = sum(not at_most(apart_m, each) for each in neighbour_distances_m(positions_m).tolist())
    note = message(_("Points with a neighbour nearer than %(apart).1f m: %(n)d."), apart=apart_m, n=crowded)
    return rule.check(rule.verdict(not crowded), crowded, 0, "points", note)


def doubtful_sources(sites: Sequence[Site], order: Order) -> list[Message]:
    """Such points count, but the reader must know of them."""
    rule, found = order.profile["accuracy.reference"], []
    if used := sum(site.used_in_triangulation for site in sites):
        template = _("Points used in the aerotriangulation, which flatter the result: %(n)d.")
        found.append(message(template, n=used))
    too_large = rule.stated("base_map_from_scale") and order.scale < rule.number("base_map_from_scale")
    if too_large and (mapped := sum(site.from_base_map for site in sites)):
        template = _("Points from the base map, which serves only at medium and small scales: %(n)d.")
        found.append(message(template, n=mapped))
    return found


def judge_reference(sites: Sequence[Site], limits: Limits) -> Check:
    rule = limits.order.profile["accuracy.reference"]
    share, doubts = rule.number("share_of_rmse_limit"), doubtful_sources(sites, limits.order)
    stated = [(error_m, site) for site in sites if (error_m := limits.own_error_m(site)) is not None]
    overall = limits.rmse(site.slope_deg for site in sites)
    if not stated:
        note = joined([*doubts, message(_("The points' own error is not stated."))])
        limit_m = overall.times(share).strictest_m if overall else None
        return rule.check("warn" if doubts else "not_measured", None, limit_m, "m", note, may_bind=False)
    if overall is None:
        largest_m = max(error_m for error_m, _site in stated)
        return rule.check("not_measured", largest_m, None, "m", joined([*doubts, limits.why_unknown]))
    graded = []
    for error_m, slope_deg in {(error_m, site.slope_deg) for error_m, site in stated}:
        limit = (limits.rmse([slope_deg]) or overall).times(share)
        graded.append((limit.holds(error_m), error_m, limit.deciding_m(error_m)))
    within, error_m, limit_m = max(graded, key=lambda each: badness(*each))
    notes = [*doubts, *[NO_SLOPE] * (within is None)]
    if len(stated) < len(sites):
        notes.append(message(_("Stated for %(some)d of %(n)d points."), some=len(stated), n=len(sites)))
    verdict = "warn" if within and doubts else verdict_of(rule, within)
    return rule.check(verdict, error_m, limit_m, "m", joined(notes))
