"""Where a project's sheets last changed, at each level of its mosaic's overviews."""

from django.db import models

from qc.models.projects import Project


class MosaicCell(models.Model):
    """A cell of `processing.rendering.quadtree`. Where there is no row, no sheet has ever lain."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="+", db_index=False)
    level = models.SmallIntegerField()
    column = models.BigIntegerField()
    row = models.BigIntegerField()
    stamp = models.CharField(max_length=16)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["project", "level", "column", "row"], name="one_mosaic_cell")
        ]

    def __str__(self) -> str:
        return f"{self.level}/{self.column}/{self.row}"
