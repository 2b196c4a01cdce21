"""The sentences in which the NSSDA and the ASPRS have a test reported."""

import math
from collections.abc import Sequence

from processing.accuracy.residuals import Residual, rmse_m
from processing.accuracy.statistics import AccuracyStatistics
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.rules.accuracy_limits import Limits
from processing.rules.accuracy_rmse import joined, survey_rmse_m
from processing.rules.checks import Check

# The standards' own numbers, whatever a project asks for.
NSSDA_LEAST_POINTS = 20
ASPRS_LEAST_POINTS = 30
CM_PER_M = 100

OF_THE_CLASS = {
    "met": _("The data meet the %(limit)g cm horizontal accuracy class."),
    "missed": _("The data do not meet the %(limit)g cm horizontal accuracy class."),
    "open": _("The test does not establish the %(limit)g cm horizontal accuracy class."),
    "disputed": _("That is within the %(limit)g cm class, but another of the checks fails."),
    "few": _("That is within the %(limit)g cm class."),
}


def nssda_statement(s: AccuracyStatistics) -> Message | None:
    if s.nssda95_m is None:
        template = _(
            "No NSSDA accuracy is stated: one axis's RMSE is %(ratio).3f of the other's, "
            "and the formula needs at least 0.6."
        )
        smaller_m, larger_m = sorted((s.rmse_easting_m, s.rmse_northing_m))
        return message(template, ratio=math.floor(1000 * smaller_m / larger_m) / 1000)
    template = _("Tested %(accuracy).3f meters horizontal accuracy at 95%% confidence level.")
    return joined([message(template, accuracy=s.nssda95_m), *_too_few(s.n, NSSDA_LEAST_POINTS)])


def asprs_statement(residuals: Sequence[Residual], limits: Limits, checks: Sequence[Check]) -> Message | None:
    """A class is claimed only under a profile that tests as the ASPRS does."""
    survey_m, complete = survey_rmse_m(residuals, limits)
    template = _(
        "Tested under the ASPRS Positional Accuracy Standards, Edition 2 (2023): RMSE_H = %(rmse).2f cm."
    )
    sentences = [message(template, rmse=CM_PER_M * math.hypot(rmse_m(residuals), survey_m))]
    if complete:
        sentences.append(
            message(_("It includes the survey's RMSE of %(rmse).2f cm."), rmse=CM_PER_M * survey_m)
        )
    else:
        sentences.append(
            message(_("The survey's own error is not fully stated, so the true figure may be higher."))
        )
    too_few = _too_few(len(residuals), ASPRS_LEAST_POINTS)
    rmse = next((check for check in checks if check.id == "accuracy.rmse"), None)
    if rmse and isinstance(rmse.limit, float) and limits.rule.settings["add_own_error"]:
        outcome = {"pass": "few" if too_few else "met", "not_measured": "open"}.get(rmse.verdict, "missed")
        if rmse.verdict == "pass" and any(check.verdict == "fail" for check in checks):
            outcome = "disputed"
        sentences.append(message(OF_THE_CLASS[outcome], limit=CM_PER_M * rmse.limit))
    else:
        sentences.append(message(_("No accuracy class is stated.")))
    return joined([*sentences, *too_few])


def _too_few(n: int, least: int) -> list[Message]:
    template = _("The standard calls for at least %(least)d check points; this test used only %(n)d.")
    return [message(template, least=least, n=n)] if n < least else []
