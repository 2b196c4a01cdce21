"""How bad a sheet looks, for putting the worst first."""

from collections.abc import Iterable

from processing.rules.checks import Check

WEIGHTS = {"fail": 100, "warn": 1}


def severity(checks: Iterable[Check]) -> float:
    return sum(WEIGHTS.get(check.verdict, 0) for check in checks)
