"""The RMSE against its limit: each class of slope by its own, with the survey's error where that counts."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce
from statistics import fmean

from processing.accuracy.residuals import Residual, rmse_m
from processing.accuracy.statistics import rmse_interval_m
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.rules.accuracy_limits import (
    NO_LIMIT,
    NO_LIMIT_NEEDED,
    NO_PIXEL,
    NO_POINTS,
    NO_SLOPE,
    Limits,
    Span,
    badness,
    verdict_of,
)
from processing.rules.checks import Check

NO_OWN_ERROR = message(
    _(
        "The points' own error must be added, and is not stated for all of them. State it with the points, "
        "among the project's limits, or with --survey-error."
    )
)


@dataclass(frozen=True)
class Standing:
    """Of the points in one class of slope."""

    slopes: str  # blank where they are unknown, or make no difference
    n: int
    value_m: float
    interval_m: tuple[float, float]
    limit: Span
    complete: bool  # nothing is missing from the value
    may_be_diluted: bool = False  # it could pass, were all slopes known

    @property
    def within(self) -> bool | None:
        within = self.limit.holds(self.value_m)
        return None if self.may_be_diluted or (within and not self.complete) else within

    @property
    def excess_m2(self) -> float:
        return self.n * (self.value_m**2 - self.limit.loosest_m**2)

    @property
    def limit_m(self) -> float:
        return self.limit.deciding_m(self.value_m)

    @property
    def limit_in_interval(self) -> bool:
        return self.interval_m[0] < self.limit_m < self.interval_m[1]


def survey_rmse_m(residuals: Sequence[Residual], limits: Limits) -> tuple[float, bool]:
    """The least that it can be, and whether every point states its error."""
    errors_m = [limits.own_error_m(each.site) for each in residuals]
    return math.sqrt(fmean((error_m or 0) ** 2 for error_m in errors_m)), None not in errors_m


def standings(residuals: Sequence[Residual], limits: Limits) -> list[Standing]:
    """The worst first. There are none without points or without a limit."""
    classes = defaultdict(list)
    for residual in residuals:
        classes[limits.slope_class(residual.site.slope_deg)].append(residual)
    found = []
    for bands, own in classes.items():
        if (limit := limits.rmse([own[0].site.slope_deg])) is None:
            return []
        survey_m, complete = (
            survey_rmse_m(own, limits) if limits.rule.settings["add_own_error"] else (0, True)
        )
        fit_m = rmse_m(own)
        low_m, high_m = (math.hypot(end_m, survey_m) for end_m in rmse_interval_m(fit_m, len(own)))
        name = limits.name_of(bands) if bands and limits.follow_slope else ""
        found.append(Standing(name, len(own), math.hypot(fit_m, survey_m), (low_m, high_m), limit, complete))
    if None in classes and len(classes) > 1:
        found = [replace(each, may_be_diluted=_may_be_diluted(each, found, classes[None])) for each in found]
    return sorted(found, key=lambda each: badness(each.within, each.value_m, each.limit_m), reverse=True)


def _may_be_diluted(standing: Standing, found: Sequence[Standing], unplaced: Sequence[Residual]) -> bool:
    """Points of unknown slope belong to some class, so a failure stands only wherever they belong."""
    if standing.limit.holds(standing.value_m) is not False:
        return False
    relief_m2 = sum(min(0, each.distance_m**2 - standing.limit_m**2) for each in unplaced)
    fails_alone = bool(standing.slopes) and standing.excess_m2 + relief_m2 > 0
    return not fails_alone and sum(each.excess_m2 for each in found) <= 0


def judge_rmse(residuals: Sequence[Residual], limits: Limits) -> Check:
    rule, limit = limits.rule, limits.rmse()
    if limit is None or not residuals:
        value_m = rmse_m(residuals) if residuals else None
        if not rule.stated("limit"):
            required = rule.settings["limit_required"]
            note = NO_LIMIT if required else NO_LIMIT_NEEDED
            return rule.check("not_measured", value_m, None, "m", note, may_bind=required)
        note = NO_PIXEL if residuals else NO_POINTS
        return rule.check("not_measured", value_m, limit.strictest_m if limit else None, "m", note)
    found = standings(residuals, limits)
    worst, notes = found[0], []
    if worst.may_be_diluted or worst.limit.holds(worst.value_m) is None:
        notes.append(NO_SLOPE)
    if not worst.complete:
        notes.append(NO_OWN_ERROR)
    elif rule.settings["add_own_error"]:
        notes.append(message(_("The points' own error is included.")))
    if limits.follow_slope:
        notes += map(_in_its_class, found)
    if doubts := interval_warnings(found):
        notes.append(doubts[0])
    return rule.check(verdict_of(rule, worst.within), worst.value_m, worst.limit_m, "m", joined(notes))


def interval_warnings(found: Sequence[Standing]) -> list[Message]:
    """Classes that fail settle the verdict, so only doubt of them all counts."""
    failing = [each for each in found if each.within is False]
    if not all(each.limit_in_interval for each in failing):
        return []
    return [_interval_warning(each) for each in failing or found if each.limit_in_interval]


def _interval_warning(each: Standing) -> Message:
    template = _(
        "The limit of %(limit)g m lies inside the RMSE's 95 %% confidence interval, %(low).3f to "
        "%(high).3f m: other points could give the opposite verdict. More points narrow the interval."
    )
    warning = message(template, limit=each.limit_m, low=each.interval_m[0], high=each.interval_m[1])
    return (
        message(_("Slope %(slopes)s: %(text)s"), slopes=each.slopes, text=warning) if each.slopes else warning
    )


def joined(sentences: Sequence[Message]) -> Message | None:
    if not sentences:
        return None
    return reduce(
        lambda first, second: message("%(first)s %(second)s", first=first, second=second), sentences
    )


def _in_its_class(each: Standing) -> Message:
    figures = {"rmse": each.value_m, "n": each.n, "limit": each.limit.strictest_m}
    if each.slopes:
        template = _("Slope %(slopes)s: %(rmse).3f m against %(limit)g m (points: %(n)d).")
        return message(template, slopes=each.slopes, **figures)
    template = _("Slope unknown: %(rmse).3f m against %(limit)g to %(loosest)g m (points: %(n)d).")
    return message(template, loosest=each.limit.loosest_m, **figures)
