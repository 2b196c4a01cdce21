"""The reference orthophoto's check on a sheet."""

from collections.abc import Mapping, Sequence

from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.rules.checks import Check
from processing.rules.inspection import judge_reference
from processing.rules.order import Order
from qc.models import SheetVersion
from qc.models.reference import ReferenceFile, SheetReference

NOT_REACHED = message(_("No reference orthophoto reaches the sheet."))
NOT_YET = message(_("It has not been matched with the reference yet."))


def sheet_checks(versions: Sequence[SheetVersion], order: Order) -> Mapping[int, list[Check]]:
    """By version. It reads stored measurements only, and writes nothing."""
    if not ReferenceFile.objects.filter(project__deliveries=versions[0].delivery_id).exists():
        return {}
    rows = SheetReference.objects.defer("inputs").in_bulk([version.pk for version in versions])
    return {version.pk: checks_of(rows.get(version.pk), version.pixel_m, order) for version in versions}


def checks_of(sheet: SheetReference | None, pixel_m: float, order: Order) -> list[Check]:
    return judge_reference(sheet.offset_m if sheet else None, pixel_m, order, obstacle_of(sheet))


def obstacle_of(sheet: SheetReference | None) -> Message | None:
    if sheet is None:
        return NOT_REACHED
    if sheet.obstacle:
        return Message.from_json(sheet.obstacle)
    return NOT_YET if sheet.pending else None
