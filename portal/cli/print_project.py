"""`orthoqc print` for a project's sheet."""

from argparse import Namespace
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from django.db.models import Q

from portal.cli import output
from portal.cli.names import project_named
from processing.errors import InputError
from processing.messages import Message
from qc.documents import map_sheet
from qc.documents.commission import Commission
from qc.models import SheetVersion

MOST_LISTED = 8


def write(arguments: Namespace, options: Mapping[str, Any], target: Path) -> Sequence[Message]:
    version = _version(arguments)
    with output.progress_bar("Printing", 1) as progress:
        commission = Commission(version.delivery, None, arguments.language, version, options, progress)
        return commission.make(map_sheet.make, target)


def _version(arguments: Namespace) -> SheetVersion:
    project = project_named(arguments.project)
    versions = SheetVersion.objects.filter(delivery__project=project, replaced=False)
    if arguments.delivery:
        if not project.deliveries.filter(name=arguments.delivery).exists():
            raise InputError("The project has no delivery “%(name)s”.", name=arguments.delivery)
        versions = versions.filter(delivery__name=arguments.delivery)
    name = arguments.sheet
    for named in (Q(sheet__name=name), Q(file_name=name), Q(cell__iexact=name)):
        if name and (version := versions.filter(named).order_by("pk").last()):
            return version
    names = list(versions.order_by("sheet__name").values_list("sheet__name", flat=True).distinct())
    listed = ", ".join(names[:MOST_LISTED] + ["…"] * (len(names) > MOST_LISTED)) or "none"
    raise InputError("There is no sheet “%(name)s”. Sheets: %(listed)s.", name=name, listed=listed)
