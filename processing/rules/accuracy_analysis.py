"""All that is reported beside the checks, as one JSON document that the portal and the command share."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

from processing.accuracy.circular import FACTORS, circular_error_m, observed_radius_m
from processing.accuracy.distribution import QUADRANTS, Extent
from processing.accuracy.residuals import Residual, rmse_m
from processing.accuracy.similarity import Similarity, fit_similarity
from processing.accuracy.statistics import AccuracyStatistics, accuracy_statistics
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.rules.accuracy_blunders import flag_blunders
from processing.rules.accuracy_limits import Limits
from processing.rules.accuracy_rmse import interval_warnings, standings, survey_rmse_m
from processing.rules.accuracy_sample import doubtful_sources, judge_quadrants, judge_spacing
from processing.rules.accuracy_statements import asprs_statement, nssda_statement
from processing.rules.checks import Check
from processing.rules.order import Order

GROUPINGS = ("by_sheet", "by_class", "by_terrain", "by_slope")


@dataclass(frozen=True)
class SheetResiduals:
    name: str
    residuals: Sequence[Residual]
    pixel_m: float | None = None  # where it is not the delivery's


def analyse(
    residuals: Sequence[Residual],
    order: Order,
    checks: Sequence[Check],
    *,
    sheets: Sequence[SheetResiduals] = (),
    extent: Extent | None = None,
) -> dict[str, Any] | None:
    """It holds no position. Sentences are stored messages."""
    s = accuracy_statistics(residuals)
    if s is None:
        return None
    limits, similarity = Limits(order), fit_similarity(residuals)
    judged = standings(residuals, limits) if limits.in_force("accuracy.rmse") else []
    blunders = flag_blunders(residuals, limits)
    flagged = {each.point for each, _reason in blunders}
    others = [each for each in residuals if each.point not in flagged]
    remarks = [
        *interval_warnings(judged),
        *_systematic_errors(s, similarity),
        *[message(_("Suspected blunders: %(n)d. They stay in every figure."), n=len(flagged))]
        * bool(flagged),
        *doubtful_sources([each.site for each in residuals], order),
    ]
    statements = {"nssda": nssda_statement(s), "asprs": asprs_statement(residuals, limits, checks)}
    return {
        **_circular_errors(s, [each.distance_m for each in residuals]),
        "limit_in_interval": bool(interval_warnings(judged)) if judged else None,
        "remarks": [remark.to_json() for remark in remarks],
        "statements": {name: text and text.to_json() for name, text in statements.items()},
        "blunders": [
            {**residual_json(each), "name": each.site.name, "reason": reason} for each, reason in blunders
        ],
        "rmse_without_blunders_m": rmse_m(others) if flagged and others else None,
        "similarity": similarity and asdict(similarity),
        "reference": _reference(residuals, limits),
        "distribution": _distribution(residuals, extent, order),
        "by_sheet": [
            _group(sheet.name, sheet.residuals, _for_pixel(limits, sheet.pixel_m))
            for sheet in sorted(sheets, key=lambda sheet: sheet.name)
        ],
        "by_class": _groups(residuals, limits, lambda each: each.site.point_class),
        "by_terrain": _groups(residuals, limits, lambda each: each.site.terrain),
        "by_slope": _slope_groups(residuals, limits),
    }


def residual_json(residual: Residual) -> dict[str, Any]:
    names = ("point", "d_easting_m", "d_northing_m", "distance_m")
    return {name: getattr(residual, name) for name in names}


def _circular_errors(s: AccuracyStatistics, distances_m: Sequence[float]) -> dict[str, float]:
    found = {}
    for percent in FACTORS:
        found[f"ce{percent}_m"] = circular_error_m(s.rmse_easting_m, s.rmse_northing_m, percent)
        found[f"observed_ce{percent}_m"] = observed_radius_m(distances_m, percent)
    return found


def _systematic_errors(s: AccuracyStatistics, similarity: Similarity | None) -> list[Message]:
    findings = {
        _("The mean residual in easting differs from zero by more than chance explains."): s.biased_easting,
        _("The mean residual in northing differs from zero by more than chance explains."): s.biased_northing,
        _("The residuals suggest a rotation."): similarity and similarity.rotation_significant,
        _("The residuals suggest an error of scale."): similarity and similarity.scale_significant,
    }
    return [message(text) for text, found in findings.items() if found]


def _reference(residuals: Sequence[Residual], limits: Limits) -> dict[str, Any]:
    errors_m = [error_m for each in residuals if (error_m := limits.own_error_m(each.site)) is not None]
    survey_m, complete = survey_rmse_m(residuals, limits)
    return {
        "stated_points": len(errors_m),
        "largest_error_m": max(errors_m, default=None),
        "survey_rmse_m": survey_m if complete else None,
        "rmse_with_survey_m": math.hypot(rmse_m(residuals), survey_m) if complete else None,
        "used_in_triangulation": sum(each.site.used_in_triangulation for each in residuals),
    }


def _distribution(residuals: Sequence[Residual], extent: Extent | None, order: Order) -> dict[str, Any]:
    """The NSSDA's advice, also under a profile that does not check it."""
    positions_m = [each.site.position_m for each in residuals]
    extent = extent or Extent.around(positions_m)
    quadrants, spacing = (judge(positions_m, extent, order) for judge in (judge_quadrants, judge_spacing))
    return {
        **dict(zip(QUADRANTS, extent.quadrant_counts(positions_m).tolist(), strict=True)),
        "advised_share": quadrants.limit,
        "quadrants_filled": quadrants.verdict == "pass",
        "advised_spacing_m": extent.diagonal_m
        * order.profile["accuracy.spacing"].number("share_of_diagonal"),
        "crowded_points": spacing.value or 0,
    }


def _groups(
    residuals: Sequence[Residual], limits: Limits, name_of: Callable[[Residual], str]
) -> list[dict[str, Any]]:
    """Names that differ only in case are one. Points without a name come last, where others have one."""
    groups = defaultdict(list)
    for residual in residuals:
        groups[name_of(residual).casefold()].append(residual)
    keys = sorted(groups, key=lambda key: (not key, key)) if any(groups) else []
    return [_group(name_of(groups[key][0]), groups[key], limits) for key in keys]


def _slope_groups(residuals: Sequence[Residual], limits: Limits) -> list[dict[str, Any]]:
    """The classes that are judged; all three bands where the limit is the same on any slope."""
    groups = defaultdict(list)
    for residual in residuals:
        slope_deg = residual.site.slope_deg
        band = limits.band(slope_deg)
        alone = None if band is None else range(band, band + 1)
        groups[limits.slope_class(slope_deg) if limits.follow_slope else alone].append(residual)
    known = sorted(filter(None, groups), key=lambda bands: bands.start)
    found = [_group(limits.name_of(bands), groups[bands], limits) for bands in known]
    return [*found, _group("", groups[None], limits)] if known and None in groups else found


def _for_pixel(limits: Limits, pixel_m: float | None) -> Limits:
    return (
        limits if pixel_m in (None, limits.order.pixel_m) else Limits(replace(limits.order, pixel_m=pixel_m))
    )


def _group(name: str, residuals: Sequence[Residual], limits: Limits) -> dict[str, Any]:
    statistics = accuracy_statistics(residuals)
    assert statistics is not None
    judged = standings(residuals, limits) if limits.in_force("accuracy.rmse") else []
    return {
        "name": name,
        "points": [each.point for each in residuals],
        **statistics.to_json(limits.order.pixel_m),
        "limit_m": judged[0].limit_m if len(judged) == 1 else None,
        "within_limit": judged[0].within if judged else None,
    }
