"""`orthoqc import`."""

from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from portal.cli import output
from portal.cli.main import UNUSABLE_INPUT
from processing import crs as crs_tools
from processing.deliveries.contents import gather
from processing.errors import InputError
from processing.messages import Message
from processing.messages import gettext_noop as _
from processing.photometry.patch_tables import read_patches
from processing.rasters.bands import parse_bands
from processing.sheets.sourcing import gather_sources, refuse_namesakes, without_sources
from qc import storage
from qc.layers import delivery_layer_name, service_paths
from qc.models import Delivery, Job
from qc.operations import folders, projects
from qc.photometry.measuring import catch_up
from qc.photometry.patches import import_patches

SOME_REFUSED = 1


def run(arguments: Namespace) -> int:
    if arguments.points and not arguments.points.is_file():
        raise InputError(_("%(path)s does not exist."), path=str(arguments.points))
    crs, points_crs = (text and crs_tools.canonical(text) for text in (arguments.crs, arguments.points_crs))
    layout = arguments.read_bands and list(parse_bands(arguments.read_bands))
    patches = read_patches(arguments.patches) if arguments.patches else []
    with storage.scratch_folder() as folder:
        sources = gather_sources(arguments.source, Path(folder))
        refuse_namesakes(sources)
        contents = gather(arguments.paths, Path(folder), lists_suffice=True)
        contents = without_sources(contents, sources, arguments.paths)
        delivery = folders.open_delivery(
            arguments.project, arguments.delivery, crs, arguments.scale, contents.images
        )
        if arguments.public and not delivery.public:
            projects.change_delivery(delivery, None, public=True)
        if layout and layout != delivery.project.band_layout:
            projects.change_project(delivery.project, None, band_layout=layout)
        with output.progress_bar("Importing", len(contents.images)) as progress:
            jobs = folders.import_contents(
                delivery, None, contents, progress, Path(folder), arguments.in_place
            )
        with output.progress_bar("Importing sources", len(sources)) as progress:
            jobs += folders.import_sources(
                delivery, None, sources, Path(folder), arguments.in_place, progress
            )
    if arguments.points:
        reading = {"order": arguments.order, "source_crs": points_crs}
        jobs.append(folders.import_points(delivery, None, arguments.points, **reading))
    # A list sent earlier is verified by a job of its own.
    later = delivery.jobs.filter(kind=Job.Kind.CHECKSUMS, pk__gt=jobs[0].pk)
    catch_up(delivery.project.deliveries.all())
    folders.settle(delivery)
    import_patches(delivery, patches)
    jobs = list(dict.fromkeys([*jobs, *later.filter(state=Job.State.FAILED)]))
    _report(delivery, jobs, arguments.json)

    sheets = [job for job in jobs if job.kind == Job.Kind.SHEET]
    all_refused = sheets and all(job.error for job in sheets)
    if all_refused or any(job.kind == Job.Kind.POINTS and job.error for job in jobs):
        return UNUSABLE_INPUT
    return SOME_REFUSED if any(job.error for job in jobs) else 0


def _report(delivery: Delivery, jobs: Sequence[Job], as_json: bool) -> None:
    files = [
        {
            "file": job.file_name,
            "error": job.error and str(Message.from_json(job.error)),
            "notes": _notes(job),
        }
        for job in jobs
    ]
    for file in files:
        if file["error"]:
            output.console(stderr=True).print(f"orthoqc: {file['error']}", soft_wrap=True)
    services = {**service_paths(delivery.project), "layer": delivery_layer_name(delivery.pk)}
    if as_json:
        output.print_json(
            {**services, "project": delivery.project_id, "delivery": delivery.pk, "files": files}
        )
        return
    rows = ([job.file_name, "failed" if job.error else "done", " ".join(_notes(job))] for job in jobs)
    output.print_table(["File", "Result", "Notes"], rows)
    print(f"\n{delivery.project}, {delivery}: layer {services['layer']} at {services['wms']}")
    print(f"Review it with `orthoqc serve`, at /deliveries/{delivery.pk}/")


def _notes(job: Job) -> list[str]:
    return [str(Message.from_json(note)) for note in job.notes]
