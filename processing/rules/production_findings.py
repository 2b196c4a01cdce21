"""What the rules on the production record share: checks with no data, or several possible limits."""

from collections.abc import Collection

from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.production.fields import FIELDS
from processing.production.record import ProductionRecord
from processing.rules.checks import Check, Limit, Value, at_most
from processing.rules.profile import Rule

FILM_ONLY = message(_("It is a rule for film, and the camera is digital."))
NO_UNIT = message(_("The limit is not known: it depends on a pixel or an RMSE limit that is not stated."))

Range = tuple[float | None, float]


def unknown(rule: Rule, why: Message, value: Value = None, limit: Limit = None, unit: str = "") -> Check:
    return rule.check("not_measured", value, limit, unit, why, may_bind=False)


def listed(labels: list[str]) -> Message:
    first = message(labels[0])
    return message(_("%(first)s; %(rest)s"), first=first, rest=listed(labels[1:])) if labels[1:] else first


def lacking(record: ProductionRecord, *keys: str) -> Message:
    labels = [FIELDS[key].label for key in keys if getattr(record, key) is None]
    return message(_("Not stated: %(items)s."), items=listed(labels or [FIELDS[keys[0]].label]))


def within(rule: Rule, value: float, ranges: Collection[Range], unit: str, unclear: Message) -> Check:
    """`ranges` are the limits that fit what is stated. The value is judged where they all agree."""
    verdicts = {(least is None or at_most(least, value)) and at_most(value, most) for least, most in ranges}
    if len(verdicts) > 1:
        return unknown(rule, unclear, value, None, unit)
    strictest, widest = (max, min), (min, max)
    lower, upper = strictest if True in verdicts else widest
    leasts, most = [least for least, _most in ranges if least is not None], upper(most for _l, most in ranges)
    return rule.check(rule.verdict(True in verdicts), value, [lower(leasts), most] if leasts else most, unit)
