"""Adding each sheet that has changed to its project's figures, in place of what it had added before."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from qc.dashboard import area, causes, progress
from qc.models import Project, SheetVersion
from qc.models.boxes import MOST_BOXES
from qc.models.figures import Figure, FigureBasis, SheetShare

SHEETS_AT_ONCE = MOST_BOXES // 2  # each has its old box and its new one

Key = tuple[str, str]  # a figure's kind and name


def catch_up(projects: Sequence[Project]) -> None:
    bases = dict(FigureBasis.objects.filter(project__in=projects).values_list("project", "basis"))
    for project in projects:
        while bases.pop(project.pk, _basis(project)) != _basis(project) or _stale(project).exists():
            _add_some(project)


def add_some() -> bool:
    """In the background, so that a dashboard finds little left to do. Returns whether there were any."""
    stale = SheetShare.objects.filter(stale=True).values("project")[:1]
    project = Project.objects.filter(pk__in=stale).first()
    if project:
        _add_some(project)
    return project is not None


def _basis(project: Project) -> str:
    return f"{timezone.get_current_timezone_name()} {project.crs} {project.plan_revision}"


def _stale(project: Project) -> QuerySet[SheetShare]:
    return SheetShare.objects.filter(project=project, stale=True).order_by("pk")


@transaction.atomic
def _add_some(project: Project) -> None:
    project.lock()
    if not FigureBasis.objects.filter(project=project, basis=_basis(project)).exists():
        FigureBasis(project=project, basis=_basis(project)).save()
        SheetShare.objects.filter(project=project).update(stale=True)
    shares = list(_stale(project)[:SHEETS_AT_ONCE])
    versions = SheetVersion.objects.filter(sheet__in=[share.pk for share in shares])
    amounts = defaultdict[int, Counter[Key]](Counter)
    spellings: dict[Key, str] = {}
    for sheet, kind, name, amount in (*progress.amounts(versions), *area.amounts(project, shares)):
        amounts[sheet][kind, name] += amount
    for sheet, kind, name, spelling in causes.of_rejections(versions):
        amounts[sheet][kind, name] += 1
        spellings.setdefault((kind, name), spelling)
    change = Counter[Key]()
    for share in shares:
        change.update(amounts[share.pk])
        change.subtract({(kind, name): amount for kind, name, amount in share.amounts or ()})
        share.amounts, share.stale = (
            [[*key, amount] for key, amount in amounts[share.pk].items() if amount],
            False,
        )
    SheetShare.objects.bulk_create(
        shares, update_conflicts=True, unique_fields=["sheet"], update_fields=["amounts", "shown", "stale"]
    )
    _apply(project, {key: amount for key, amount in change.items() if amount}, spellings)


def _apply(project: Project, change: dict[Key, int], spellings: dict[Key, str]) -> None:
    known = Figure.objects.filter(
        project=project, kind__in={kind for kind, _name in change}, name__in={name for _kind, name in change}
    )
    figures = {(figure.kind, figure.name): figure for figure in known}
    for key, amount in change.items():
        new = Figure(project=project, kind=key[0], name=key[1], spelling=spellings.get(key, ""), amount=0)
        figures.setdefault(key, new).amount += amount
    known.delete()
    Figure.objects.bulk_create(figure for figure in figures.values() if figure.amount)
