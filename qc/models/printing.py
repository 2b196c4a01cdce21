"""What a project's printed sheets show beside the picture."""

from django.db import models

from qc.models.boxes import Boxed
from qc.models.projects import Project


class LabelFile(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="+")
    name = models.CharField(max_length=255)
    names = models.PositiveIntegerField()
    heights = models.PositiveIntegerField()
    units = models.PositiveIntegerField()

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["project", "name"], name="one_label_file_of_a_name")]

    def __str__(self) -> str:
        return self.name


class MapLabel(Boxed):
    """A `processing.printing.labels.Label`, in the project's coordinate system."""

    file = models.ForeignKey(LabelFile, models.CASCADE, related_name="+")
    kind = models.CharField(max_length=16)
    text = models.CharField(max_length=100, blank=True)
    height_m = models.FloatField(null=True)
    wkb = models.BinaryField()

    def __str__(self) -> str:
        return self.text
