"""The reference orthophoto's check on a sheet."""

from collections.abc import Mapping, Sequence

from processing.rules.checks import Check
from processing.rules.order import Order
from qc.models import SheetVersion


def sheet_checks(versions: Sequence[SheetVersion], order: Order) -> Mapping[int, list[Check]]:
    """By version. It reads stored measurements only, and writes nothing."""
    return {}
