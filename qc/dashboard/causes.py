"""Why sheets were rejected."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.db.models import Min, QuerySet, Sum

from qc.models import Decision, Defect, Project, SheetVersion, Status
from qc.models.figures import Figure
from qc.models.tokens import digest

LISTED = 10
KINDS = ("check", "defect", "reason")


@dataclass(frozen=True)
class Cause:
    kind: str  # "check" with its id, "defect" with its kind, or "reason" with the reviewer's words
    name: str
    sheets: int

    @property
    def title(self) -> str:
        return str(Defect.Kind(self.name).label) if self.kind == "defect" else self.name


def commonest_causes(projects: Sequence[Project]) -> list[Cause]:
    figures = Figure.objects.filter(project__in=projects, kind__in=KINDS).values("kind", "name")
    summed = figures.annotate(words=Min("spelling"), sheets=Sum("amount")).order_by(
        "-sheets", "kind", "words"
    )
    return [Cause(*row) for row in summed.values_list("kind", "words", "sheets")[:LISTED]]


def of_rejections(versions: QuerySet[SheetVersion]) -> Iterator[tuple[int, str, str, str]]:
    """A rejected version counts once for each failed check and kind of defect; with none, for its reason.

    Each comes as sheet, kind, name and spelling.
    """
    rejections = Decision.objects.filter(
        version__in=versions.filter(status=Status.REJECTED), outcome=Status.REJECTED
    )
    rows = rejections.order_by("pk").values_list(
        "version", "version__sheet", "checks", "defect_kinds", "reason"
    )
    for _version, sheet, checks, defect_kinds, reason in {row[0]: row for row in rows}.values():
        found = {("check", check["id"]) for check in checks if check["verdict"] == "fail"}
        if defect_kinds:  # they say why the visual check failed
            found = found - {("check", "visual")} | {("defect", kind) for kind in defect_kinds}
        yield from ((sheet, kind, name, name) for kind, name in found)
        if not found:
            words = " ".join(reason.split()).rstrip(".")
            yield sheet, "reason", digest(words.casefold()), words
