"""How bad a sheet looks, for putting the worst first."""

from collections.abc import Iterable

from processing.rules.checks import Check

FAILURE = 100
# Accuracy only warns on a sheet, yet it can hold up the whole delivery.
GEOMETRY_WARNING = 10
WARNING = 1


def severity(checks: Iterable[Check]) -> float:
    """More failures come first; then those further past their limits, and the warnings."""
    failures, rest = 0, 0.0
    for check in checks:
        if check.verdict == "fail":
            failures += 1
            rest += FAILURE * _excess(check)
        elif check.verdict == "warn":
            weight = GEOMETRY_WARNING if check.id.startswith("accuracy.") else WARNING
            rest += weight * (1 + _excess(check))
    # The rest grows towards one failure's worth, and never reaches it.
    return round(FAILURE * (failures + rest / (FAILURE + rest)), 6)


def _excess(check: Check) -> float:
    """From 0 on the limit towards 1 far from it, on either side. A half where the check has no figures."""
    value, limit = check.value, check.limit
    if not isinstance(value, int | float) or limit is None or isinstance(limit, str):
        return 0.5
    nearest = min(limit, key=lambda end: abs(end - value)) if isinstance(limit, list | tuple) else limit
    return abs(value - nearest) / (max(abs(value), abs(nearest)) or 1)
