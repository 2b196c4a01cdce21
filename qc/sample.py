"""The demo's project. Its imagery is generated; every result in it comes from the ordinary operations."""

import random
import tempfile
from collections.abc import Mapping
from pathlib import Path

from django.contrib.auth.models import User

from processing.deliveries.contents import Contents
from processing.rasters.discovery import find_images
from processing.synthetic import sample as synthetic
from qc.models import Delivery, Project, Role, Seam, SheetVersion, Status
from qc.operations import decisions, folders, looking, members, points, projects, seams

NAME = "Synthetic sample"
POINTING_ERROR_M = 0.03
SURVEY_ERROR_M = 0.03
SEED = 1

# What is left for the newcomer: the shifted sheet's last points, its edges, and most decisions.
MEASURED_ON_SHIFTED_SHEET = 2


def create_sample(accounts: Mapping[Role, User]) -> Project:
    """Run again after an interruption, it finishes the project that it began."""
    agency, reviewer = accounts[Role.AGENCY], accounts[Role.REVIEWER]
    project = Project.objects.filter(synthetic=True).first() or projects.create_project(
        agency, NAME, synthetic.CRS, scale=synthetic.SCALE, pixel_m=synthetic.PIXEL_M, synthetic=True
    )
    for role, account in accounts.items():
        if not project.memberships.filter(user=account).exists():
            members.add_member(project, agency, account.username, role)
    delivery = project.deliveries.earliest("pk")
    with tempfile.TemporaryDirectory() as folder:
        sample = synthetic.write_sample(Path(folder))
        folders.import_contents(delivery, accounts[Role.CONTRACTOR], Contents(find_images([Path(folder)])))
        folders.import_points(delivery, agency, sample.points_path, own_error_m=SURVEY_ERROR_M)
    _start_the_review(delivery, sample, reviewer)
    folders.settle(delivery)
    return project


def _start_the_review(delivery: Delivery, sample: synthetic.Sample, reviewer: User) -> None:
    versions = {version.sheet.name: version for version in delivery.versions.filter(current=True)}
    faulty = {sheet.fault: sheet.path.stem for sheet in sample.sheets}
    shifted = faulty["shift"]
    noise = random.Random(SEED)

    def pointed(position: synthetic.Position) -> synthetic.Position:
        return position[0] + noise.gauss(0, POINTING_ERROR_M), position[1] + noise.gauss(0, POINTING_ERROR_M)

    left = [target for target in sample.targets if target.sheet == shifted][MEASURED_ON_SHIFTED_SHEET:]
    left += [target for target in sample.targets if target.sheet == faulty["comb"]][1:]
    for target in sample.targets:
        if target not in left:
            point = delivery.project.points.get(name=target.name)
            points.measure_point(point, versions[target.sheet], reviewer, *pointed(target.seen))

    for seam in Seam.objects.of_delivery(delivery.pk).filter(observations=None):
        names = seam.first.sheet.name, seam.second.sheet.name
        for crossing in sample.crossings:
            if set(crossing.seen) == set(names) and shifted not in names:
                seams.observe_seam(seam, reviewer, *(pointed(crossing.seen[name]) for name in names))

    _decide(versions, faulty["highlights"], reviewer)


def _decide(versions: Mapping[str, SheetVersion], overexposed: str, reviewer: User) -> None:
    for name, version in versions.items():
        version.refresh_from_db()
        if name == overexposed:
            looking.confirm_visual_check(version, reviewer)
            decisions.decide(
                version, reviewer, Status.REJECTED, reason="Highlights are blown out on the fields."
            )
        elif [check.id for check in version.checks if check.blocks] == ["visual"]:
            looking.confirm_visual_check(version, reviewer)
            decisions.decide(version, reviewer, Status.ACCEPTED)
