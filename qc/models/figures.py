"""A dashboard's sums that SQL cannot work out. A trigger marks a sheet; qc.dashboard.sums adds it."""

from django.db import models

from qc.models.derived import Derived, key, link
from qc.models.projects import Project
from qc.models.sheets import Sheet
from qc.models.tallies import Tally


class SheetShare(Derived):
    """What one sheet has added to its project's figures."""

    sheet = key(Sheet, "share")
    project = link(Project)
    stale = models.BooleanField()
    amounts = models.JSONField(null=True)  # [kind, name, amount] for each figure
    shown = models.JSONField(null=True)  # its published version: id, a token of its outline, and box

    class Meta:
        indexes = [
            models.Index(fields=["project", "sheet"], condition=models.Q(stale=True), name="share_stale")
        ]


class Figure(Tally):
    project = link(Project)
    kind = models.CharField(max_length=16)
    name = models.CharField(max_length=64)
    spelling = models.TextField()  # for people, where the name is a digest

    class Meta:
        indexes = [models.Index(fields=["project", "kind", "name"], name="figure_of_kind")]


class FigureBasis(Derived):
    """What else a project's figures rest on. With another, every sheet is added anew."""

    project = key(Project, "+")
    basis = models.TextField()
