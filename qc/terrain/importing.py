"""Handing in a terrain model from this machine's disk and waiting for the results."""

from collections.abc import Sequence
from pathlib import Path

from django.contrib.auth.models import User

from processing.terrain.grid import Reading
from qc.jobs.runner import finish_jobs
from qc.models import Delivery
from qc.models.terrain import TerrainFile
from qc.terrain import files


def import_terrain(
    delivery: Delivery,
    user: User | None,
    paths: Sequence[Path],
    reading: Reading | None = None,
    datum: str = "",
) -> list[TerrainFile]:
    """The rows of the files given, each with its `error` and `notes`. Import the sheets first."""
    if datum:
        files.state_datums(delivery, user, datum=datum)
    rows = TerrainFile.objects.filter(delivery=delivery)
    last = max(rows.values_list("pk", flat=True), default=0)
    job = files.receive_paths(delivery, user, paths, reading or Reading())
    finish_jobs([job])
    imported = list(rows.filter(pk__gt=last))
    for row in imported:
        row.error = row.error or job.error
    return imported
