"""What other limits would do to a project's verdicts. Nothing is stored, and no pixel is read."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from processing.rules.checks import Check, Verdict, overall_verdict
from processing.rules.order import Order
from qc.models import Delivery, Project, SheetVersion
from qc.models.sheets import BULKY
from qc.operations import plans
from qc.operations.accuracy import assess
from qc.operations.judging import BATCH, current_versions, file_checks, files_judged_otherwise, review_checks


@dataclass(frozen=True)
class CheckChange:
    id: str
    before: Check | None  # None where it is off
    after: Check | None


@dataclass(frozen=True)
class Change:
    """Of a sheet, or with no `version` of a delivery's accuracy."""

    delivery: Delivery
    version: SheetVersion | None
    before: Verdict
    after: Verdict
    checks: list[CheckChange]


@dataclass(frozen=True)
class Preview:
    sheets_judged: int
    sheets_signed_off: int
    sheets: list[Change]  # whose verdict turns
    sheets_otherwise_changed: int  # where a check turns, and the verdict stays
    deliveries: list[Change]  # where a check turns


def preview_limits(project: Project, order: Order) -> Preview:
    deliveries = {each.pk: each for each in project.deliveries.filter(signed_off=False)}
    ids = list(current_versions(project).filter(delivery__in=deliveries).values_list("pk", flat=True))
    turning, otherwise = [], 0
    for version, checks in _judged(project, ids, order):
        change = _change(deliveries[version.delivery_id], version, version.checks, checks)
        if change.before != change.after:
            turning.append(change)
        elif change.checks:
            otherwise += 1
    accuracies = (
        _change(each, None, _accuracy(each, project.order), _accuracy(each, order))
        for each in deliveries.values()
    )
    return Preview(
        sheets_judged=len(ids),
        sheets_signed_off=current_versions(project).count() - len(ids),
        sheets=sorted(
            turning, key=lambda change: (change.delivery.pk, str(change.version and change.version.sheet))
        ),
        sheets_otherwise_changed=otherwise,
        deliveries=[change for change in accuracies if change.checks or change.before != change.after],
    )


def _judged(project: Project, ids: Sequence[int], order: Order) -> Iterator[tuple[SheetVersion, list[Check]]]:
    placed_otherwise = plans.judged_otherwise(project.order, order)
    filed_otherwise = files_judged_otherwise(project.order, order)
    rows = current_versions(project).select_related("sheet").defer("review_checks", "automatic_checks")
    reviewed = review_checks(ids, order)
    while batch := list(islice(reviewed, BATCH)):
        needed = rows if filed_otherwise or placed_otherwise else rows.defer(*BULKY)
        whole = needed.in_bulk([version.pk for version, _ in batch])
        of_files = file_checks(project, list(whole.values()), order) if filed_otherwise else {}
        for light, of_review in batch:
            if version := whole.get(light.pk):
                of_place = list(map(Check.from_json, light.place_checks))
                if placed_otherwise:
                    of_place = plans.place_checks(project, version, order)
                of_file = (
                    of_files[light.pk] if filed_otherwise else map(Check.from_json, light.automatic_checks)
                )
                light.sheet = version.sheet  # the light row is kept: the whole one holds histograms
                yield light, [*of_review, *of_place, *of_file]


def _accuracy(delivery: Delivery, order: Order) -> list[Check]:
    return list(map(Check.from_json, assess(delivery, order)["checks"]))


def _change(
    delivery: Delivery, version: SheetVersion | None, before: list[Check], after: list[Check]
) -> Change:
    old, new = ({check.id: check for check in checks} for checks in (before, after))
    turned = [
        CheckChange(check_id, old.get(check_id), new.get(check_id))
        for check_id in {**old, **new}
        if _weight(old.get(check_id)) != _weight(new.get(check_id))
    ]
    return Change(delivery, version, overall_verdict(before), overall_verdict(after), turned)


def _weight(check: Check | None) -> Verdict:
    return overall_verdict([check] if check else [])
