"""Why sheets were rejected."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from qc.models import Decision, Project, Status

LISTED = 10


@dataclass(frozen=True)
class Cause:
    kind: str  # "check" with its id, or "reason" with the reviewer's words
    name: str
    sheets: int


def commonest_causes(projects: Sequence[Project]) -> list[Cause]:
    """A rejected version counts once for each check that it failed then; failing none, for its reason."""
    rejections = Decision.objects.filter(
        version__delivery__project__in=projects, version__status=Status.REJECTED, outcome=Status.REJECTED
    )
    causes: dict[int, set[tuple[str, str]]] = {}
    spellings: dict[str, str] = {}
    for version, checks, reason in (
        rejections.order_by("pk").values_list("version", "checks", "reason").iterator()
    ):
        words = " ".join(reason.split()).rstrip(".")
        failed = {("check", check["id"]) for check in checks if check["verdict"] == "fail"}
        causes[version] = failed or {("reason", spellings.setdefault(words.casefold(), words))}
    counted = Counter(cause for found in causes.values() for cause in found)
    ranked = sorted(counted.items(), key=lambda item: (-item[1], item[0]))
    return [Cause(kind, name, sheets) for (kind, name), sheets in ranked[:LISTED]]
