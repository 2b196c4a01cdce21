"""The sample contract's course: one delivery signed off, and one with work left for every role."""

import tempfile
from collections.abc import Iterable, Mapping
from datetime import date, timedelta
from pathlib import Path

from django.contrib.auth.models import User
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from shapely import Point, box

from processing.deliveries.contents import Contents
from processing.rasters.discovery import find_images
from processing.synthetic import blemishes, layout, photos, vectors
from processing.synthetic import sample as synthetic
from qc.models import Delivery, Project, Role, Status
from qc.models.defects import Defect, DefectAnswer
from qc.operations import (
    assignments,
    defects,
    flights,
    folders,
    forests,
    invitations,
    members,
    point_photos,
    points,
    problem_reports,
    projects,
    seamlines,
    seams,
    sharing,
    sign_offs,
    stops,
)
from qc.sample.accuracy import classify_points
from qc.sample.inspection import add_planted_project
from qc.sample.photometry import add_sources
from qc.sample.printing import prepare_printing
from qc.sample.production import state_sample_record
from qc.sample.reviewing import Review
from qc.sample.terrain import hand_in_terrain
from qc.sample.tone import add_deep_project

NAME = "Synthetic sample"
EARLIER, LATEST = "Earlier flight", "Latest flight"
TERMS = {
    "scale": synthetic.SCALE,
    "pixel_m": synthetic.PIXEL_M,
    "required_seen_share": 0.9,
    "client_downloads": True,
    "synthetic": True,
}
SURVEY_ERROR_M = 0.03
BLUNDER_M = 2

# A2 first comes smeared. A3 is shifted, B1 has blown highlights and a scratch, B3 a combed histogram.
A1, A2, A3, B1, B2, B3 = (f"synthetic-{row}{column}" for row in "AB" for column in "123")
# In the layout's metres. The covers lie where two sheets overlap.
NORTH_WELL, MANHOLE, SOUTH_WELL = (layout.COVERS[index] for index in (1, 4, 5))
BLOWN_FIELD = box(158, 201, 190, 214)
WHERE_THE_YEARS_MEET = (140, 241)

Accounts = Mapping[Role, User]


def create_sample(accounts: Accounts) -> dict[str, str]:
    """Returns the paths that need no login. Run again after an interruption, it finishes what it began."""
    project = Project.objects.filter(synthetic=True).first() or _set_up(accounts)
    earlier, latest = (project.deliveries.get(name=name) for name in (EARLIER, LATEST))
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        sample = synthetic.write_sample(folder)
        if not earlier.signed_off:
            _deliver(earlier, accounts, sample.earlier)
            _hand_in_survey(earlier, accounts[Role.AGENCY], sample, folder)
            _accept_and_sign(Review(earlier, sample, accounts[Role.AGENCY]))
        review = Review(latest, sample, accounts[Role.REVIEWER])
        paths = {sheet.path.stem: sheet.path for sheet in sample.sheets}
        if not latest.versions.filter(status=Status.REJECTED).exists():
            _deliver(latest, accounts, (paths | {A2: sample.smeared}).values())
            with transaction.atomic():
                _prepare(review, accounts, folder)
                _reject_two(review, accounts[Role.CONTRACTOR])
        if not latest.versions.filter(status=Status.ACCEPTED).exists():
            _deliver(latest, accounts, [paths[A2]])
            add_sources(
                review.version(A3), review.version(A2), accounts[Role.CONTRACTOR], review.user, folder
            )
            _accept_two(review, accounts)
        prepare_printing(project, accounts[Role.AGENCY], folder)
        add_deep_project(accounts[Role.AGENCY], paths[A2], folder)
        add_planted_project(accounts[Role.AGENCY], sample, folder)
        hand_in_terrain(latest, accounts[Role.CONTRACTOR], accounts[Role.AGENCY], sample, folder)
    folders.settle(latest)
    _link, link = sharing.create_link(project, accounts[Role.CLIENT], "Desktop GIS")
    _invitation, invitation = invitations.invite(project, accounts[Role.AGENCY], Role.REVIEWER)
    return {
        "shared link": reverse("shared", args=[link]),
        "invitation": reverse("invitation", args=[invitation]),
    }


def _in_days(days: int) -> date:
    return timezone.localdate() + timedelta(days=days)


@transaction.atomic
def _set_up(accounts: Accounts) -> Project:
    agency, year = accounts[Role.AGENCY], timezone.localdate().year
    project = projects.create_project(agency, NAME, synthetic.CRS, EARLIER, **TERMS)
    for role in (Role.REVIEWER, Role.CONTRACTOR, Role.CLIENT):
        members.add_member(project, agency, accounts[role].username, role)
    earlier = project.deliveries.get()
    latest = projects.create_delivery(project, agency, LATEST, due=_in_days(21))
    flights.state_flight(earlier, accounts[Role.CONTRACTOR], date(year - 4, 8, 19))
    flights.state_flight(latest, accounts[Role.CONTRACTOR], date(year - 1, 7, 21), date(year - 1, 7, 22))
    state_sample_record(latest, accounts[Role.CONTRACTOR])
    return project


def _deliver(delivery: Delivery, accounts: Accounts, paths: Iterable[Path]) -> None:
    folders.import_contents(delivery, accounts[Role.CONTRACTOR], Contents(find_images(list(paths))))


def _hand_in_survey(delivery: Delivery, agency: User, sample: synthetic.Sample, folder: Path) -> None:
    folders.import_points(delivery, agency, sample.points_path, own_error_m=SURVEY_ERROR_M)
    for point in delivery.project.points.all():
        photos.write_photo(path := folder / f"{point.name}.png", point.name)
        point_photos.add_photo(point, agency, path)
    classify_points(delivery.project)
    stops.import_stops(
        delivery.project, agency, vectors.write_geojson(folder / "stops.geojson", vectors.STOPS)
    )


def _accept_and_sign(review: Review) -> None:
    """By the agency, so that the reviewer has seen no point before the latest flight."""
    sheets = [path.stem for path in review.sample.earlier]
    if review.delivery.versions.filter(status=Status.TO_REVIEW).exists():
        with transaction.atomic():
            review.observe_edges(sheets)
            for sheet in sheets:
                review.measure_targets(sheet)
                review.accept(sheet)
    folders.settle(review.delivery)
    sign_offs.sign_off(review.delivery, review.user)


def _prepare(review: Review, accounts: Accounts, folder: Path) -> None:
    project, agency = review.delivery.project, accounts[Role.AGENCY]
    lines = vectors.write_geojson(folder / "seamlines.geojson", vectors.SEAMLINES)
    seamlines.import_seamlines(review.delivery, accounts[Role.CONTRACTOR], lines)
    forests.import_forest_zones(
        project, agency, vectors.write_geojson(folder / "forest.geojson", vectors.FORESTS)
    )
    for name, description, (easting, northing) in (
        ("P19", "Middle of a drainage well's cover", synthetic.projected(NORTH_WELL)),
        ("P20", "Middle of a manhole in the road", synthetic.projected((MANHOLE[0], MANHOLE[1] - BLUNDER_M))),
    ):
        points.add_point(
            project, agency, name, easting, northing, description=description, own_error_m=SURVEY_ERROR_M
        )
    classify_points(project)
    for sheets, days in (([A3], -2), ([A1, A2, B1, B2], 5), ([B3], 12)):
        versions = [review.version(sheet).pk for sheet in sheets]
        assignments.assign(project, agency, versions, assignee=review.user, due=_in_days(days))


def _reject_two(review: Review, contractor: User) -> None:
    kind, major, minor = Defect.Kind, Defect.Severity.MAJOR, Defect.Severity.MINOR
    review.mark_defect(A2, blemishes.SMEAR, kind.SMEAR, major, "Houses and gardens are drawn out southwards.")
    review.reject(A2, "A part of the town is smeared.")

    review.measure_targets(B1)
    review.mark_defect(B1, BLOWN_FIELD, kind.GLARE, major, "No detail is left in the field.")
    review.mark_defect(B1, blemishes.SCRATCH, kind.DUST, minor, "A dark line across the fields.")
    speck = review.mark_defect(B1, Point(SOUTH_WELL), kind.DUST, minor, "A ring in the open field.")
    review.reject(B1, "Highlights are blown out on the fields.")
    dispute = "It is the cover of a drainage well. The next sheet shows it too."
    defects.answer_defect(speck, contractor, DefectAnswer.Action.DISPUTED, dispute)


@transaction.atomic
def _accept_two(review: Review, accounts: Accounts) -> None:
    """The newcomer is left the other sheets' last points, their seamlines, and the shifted sheet's edges."""
    project = review.delivery.project
    for sheet, most in ((A1, None), (B2, None), (A2, 1), (A3, 2), (B3, 1)):
        review.measure_targets(sheet, most)
    review.measure("P19", A1, synthetic.projected(NORTH_WELL))
    review.measure("P20", B2, synthetic.projected(MANHOLE))
    blunder = "The survey is wrong: its position lies at the road's edge, off the manhole."
    points.change_point(project.points.get(name="P20"), review.user, exclusion_reason=blunder)

    review.observe_edges([A1, A2, B1, B2, B3])
    review.observe_seamline(B2)
    for sheet in (A1, B1):
        seams.waive_seam(review.seamline(sheet), review.user, "It runs in the river, with nothing to mark.")
    for sheet in (A1, B2):
        review.accept(sheet)
    report = "The colours change along a straight line here."
    problem_reports.report_problem(
        project, accounts[Role.CLIENT], *synthetic.projected(WHERE_THE_YEARS_MEET), report
    )
