"""A small project of the agency's, whose queue holds each kind of finding."""

from pathlib import Path

from django.contrib.auth.models import User

from processing.deliveries.contents import Contents
from processing.rasters.discovery import find_images
from processing.synthetic import sample as synthetic
from processing.synthetic.planted import write_planted
from qc.models import Project
from qc.operations import folders, projects, seamlines
from qc.reference.files import receive_reference

NAME = "Synthetic sample with planted faults"


def add_planted_project(agency: User, sample: synthetic.Sample, folder: Path) -> None:
    project = Project.objects.filter(name=NAME).first() or projects.create_project(
        agency, NAME, synthetic.CRS, scale=synthetic.SCALE, synthetic=True
    )
    delivery = project.deliveries.earliest("pk")
    if not delivery.seamline_files.exists():
        planted = write_planted(sample, folder)
        folders.import_contents(delivery, agency, Contents(find_images(list(planted.sheets))))
        references = find_images(list(planted.references))
        folders.import_sources(delivery, agency, references, folder, receive=receive_reference)
        seamlines.import_seamlines(delivery, agency, planted.seamlines)
    folders.settle(delivery)
