"""The sample's terrain model, with a void and a spike, and a profile surveyed across the valley."""

from pathlib import Path

from django.contrib.auth.models import User

from processing.synthetic import terrain as synthetic
from processing.synthetic.sample import Sample
from processing.terrain.grid import Reading
from qc.models import Delivery
from qc.models.terrain import HeightTable, TerrainFile
from qc.terrain import files, tables


def hand_in_terrain(delivery: Delivery, contractor: User, agency: User, sample: Sample, folder: Path) -> None:
    """Its job is left waiting."""
    if not TerrainFile.objects.filter(delivery=delivery).exists():
        model, profile = synthetic.write_terrain(folder, sample)
        tables.import_heights(delivery, agency, profile, HeightTable.Kind.PROFILE, Reading())
        files.receive_paths(delivery, contractor, [model], Reading())
