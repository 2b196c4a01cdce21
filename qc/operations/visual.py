"""The evidence for a sheet version's visual check."""

from processing.rules.checks import Check
from processing.rules.order import Order
from processing.rules.visual import judge_visual
from qc.models import SheetVersion


def visual_checks(version: SheetVersion, order: Order) -> list[Check]:
    return judge_visual(
        order, looked_at=version.looked_at is not None, open_major_defects=version.open_major_defects
    )
