"""`orthoqc import`."""

from argparse import Namespace

from portal.cli import output
from portal.cli.main import UNUSABLE_INPUT
from processing import crs as crs_tools
from processing.errors import InputError
from processing.messages import Message
from processing.messages import gettext_noop as _
from processing.rasters.discovery import find_images
from qc.layers import delivery_layer_name, service_paths
from qc.models import Job
from qc.operations import folders, projects

SOME_REFUSED = 1


def run(arguments: Namespace) -> int:
    images = find_images(arguments.paths)
    if arguments.points and not arguments.points.is_file():
        raise InputError(_("%(path)s does not exist."), path=str(arguments.points))
    crs = crs_tools.canonical(arguments.crs) if arguments.crs else None
    delivery = folders.open_delivery(arguments.project, arguments.delivery, crs, arguments.scale, images)
    if arguments.public and not delivery.public:
        projects.change_delivery(delivery, None, public=True)
    with output.progress_bar("Importing", len(images)) as progress:
        sheets = folders.import_sheets(delivery, None, images, progress)
    tables = (
        [folders.import_points(delivery, None, arguments.points, order=arguments.order)]
        if arguments.points
        else []
    )
    folders.settle_accuracy(delivery)

    files = [_outcome(job) for job in (*sheets, *tables)]
    for job in (*sheets, *tables):
        if job.error:
            output.console(stderr=True).print(f"orthoqc: {Message.from_json(job.error)}", soft_wrap=True)
    services = {**service_paths(delivery.project), "layer": delivery_layer_name(delivery.pk)}
    if arguments.json:
        output.print_json(
            {**services, "project": delivery.project_id, "delivery": delivery.pk, "files": files}
        )
    else:
        rows = (
            [job.file_name, "refused" if job.error else "imported", " ".join(_notes(job))]
            for job in (*sheets, *tables)
        )
        output.print_table(["File", "Result", "Notes"], rows)
        print(f"\n{delivery.project}, {delivery}: layer {services['layer']} at {services['wms']}")
        print(f"Review it with `orthoqc serve`, at /deliveries/{delivery.pk}/")
    if all(job.error for job in sheets) or any(job.error for job in tables):
        return UNUSABLE_INPUT
    return SOME_REFUSED if any(job.error for job in sheets) else 0


def _notes(job: Job) -> list[str]:
    return [str(Message.from_json(note)) for note in job.notes]


def _outcome(job: Job) -> dict[str, object]:
    return {
        "file": job.file_name,
        "error": job.error and str(Message.from_json(job.error)),
        "notes": _notes(job),
    }
