"""A second, small project of the agency's, in 12 bits: the bit depth is one setting for a whole project."""

from pathlib import Path

import numpy as np
import rasterio
from django.contrib.auth.models import User

from processing.deliveries.contents import Contents
from processing.rasters.discovery import find_images
from processing.synthetic import sample as synthetic
from processing.synthetic.sensor import as_recorded
from qc.models import Project
from qc.operations import folders, projects

NAME = "Synthetic sample in 12 bits"


def add_deep_project(agency: User, sheet: Path, folder: Path) -> None:
    project = Project.objects.filter(name=NAME).first() or projects.create_project(
        agency, NAME, synthetic.CRS, scale=synthetic.SCALE, synthetic=True
    )
    delivery = project.deliveries.earliest("pk")
    if not delivery.versions.exists():
        with rasterio.open(sheet) as source:
            pixels = as_recorded(np.random.default_rng(synthetic.SEED), source.read([1, 2, 3]))
            profile = {**source.meta, "count": 3, "dtype": "uint16", "photometric": "rgb"}
        with rasterio.open(path := folder / "synthetic-12-bit.tif", "w", **profile) as deep:
            deep.update_tags(TIFFTAG_IMAGEDESCRIPTION=synthetic.DESCRIPTION)
            deep.write(pixels)
        folders.import_contents(delivery, agency, Contents(find_images([path])))
    folders.settle(delivery)
