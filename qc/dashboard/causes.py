"""Why sheets were rejected."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from qc.models import Decision, Defect, Project, Status

LISTED = 10


@dataclass(frozen=True)
class Cause:
    kind: str  # "check" with its id, "defect" with its kind, or "reason" with the reviewer's words
    name: str
    sheets: int

    @property
    def title(self) -> str:
        return str(Defect.Kind(self.name).label) if self.kind == "defect" else self.name


def commonest_causes(projects: Sequence[Project]) -> list[Cause]:
    """A rejected version counts once for each failed check and kind of defect; with none, for its reason."""
    rejections = Decision.objects.filter(
        version__delivery__project__in=projects, version__status=Status.REJECTED, outcome=Status.REJECTED
    )
    rows = rejections.order_by("pk").values_list("version", "checks", "defect_kinds", "reason")
    causes: dict[int, set[tuple[str, str]]] = {}
    spellings: dict[str, str] = {}
    for version, checks, defect_kinds, reason in rows.iterator():
        found = {("check", check["id"]) for check in checks if check["verdict"] == "fail"}
        if defect_kinds:  # they say why the visual check failed
            found = found - {("check", "visual")} | {("defect", kind) for kind in defect_kinds}
        words = " ".join(reason.split()).rstrip(".")
        causes[version] = found or {("reason", spellings.setdefault(words.casefold(), words))}
    counted = Counter(cause for found in causes.values() for cause in found)
    ranked = sorted(counted.items(), key=lambda item: (-item[1], item[0]))
    return [Cause(kind, name, sheets) for (kind, name), sheets in ranked[:LISTED]]
