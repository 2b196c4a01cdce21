"""`orthoqc report`."""

import os
import signal
import uuid
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import BinaryIO

from portal.cli import output
from portal.cli.names import as_stored, project_named
from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.vectors.text import first_few
from qc import storage
from qc.documents.commission import Commission
from qc.documents.fetching import archive_stream, size_of
from qc.documents.kinds import ARCHIVE, KINDS, Kind
from qc.models import Delivery, SheetVersion

BY_ENDING = {".pdf": "report", ".xlsx": "workbook", ".gpkg": "geopackage"}
CHUNK_BYTES = 1 << 20


def run(arguments: Namespace) -> int:
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that no half file is left
    target: Path = arguments.output
    options = {"uncompressed": True} if arguments.uncompressed else {}
    kind = _kind(arguments.kind, target, options, one_sheet=arguments.sheet is not None)
    delivery = _delivery(arguments.project, arguments.delivery)
    version = None if arguments.sheet is None else _sheet(delivery, arguments.sheet)
    with _whole(target) as file, storage.scratch_folder() as folder:
        made = Path(folder, kind.name + target.suffix.lower())
        with output.progress_bar(kind.title, 1) as progress:
            commission = Commission(delivery, None, arguments.language, version, options, progress)
            notes = list(map(str, kind.make(commission, made)))
        with output.progress_bar("Writing", size_of(kind, made)) as progress, made.open("rb") as stored:
            for chunk in (
                archive_stream(made) if kind is ARCHIVE else iter(partial(stored.read, CHUNK_BYTES), b"")
            ):
                file.write(chunk)
                progress(file.tell())
        size = file.tell()
    draft = not commission.dossier["sign_off"]
    if arguments.json:
        ids = {"project": delivery.project_id, "delivery": delivery.pk}
        facts = {"file": str(target), "kind": kind.name, "language": arguments.language, "size_bytes": size}
        output.print_json({**facts, **ids, "draft": draft, "notes": notes})
        return 0
    standing = "a draft, as the delivery is not signed off" if draft else "as signed off"
    for line in (f"{target}: {kind.title} of {delivery.project}, {delivery}; {standing}.", *notes):
        output.console().print(line, soft_wrap=True)
    return 0


def _kind(name: str | None, target: Path, options: dict[str, bool], *, one_sheet: bool) -> Kind:
    ending = target.suffix.lower()
    if not name and ending not in BY_ENDING:
        raise InputError(
            _("%(file)s must end in .pdf, .xlsx or .gpkg. For another document, give --kind."),
            file=str(target),
        )
    kind = KINDS[name or BY_ENDING[ending]]
    kind.refuse_unfit(options, one_sheet=one_sheet)
    if ending != (proper := kind.ending_for(one_sheet=one_sheet)):
        raise InputError(_("%(file)s must end in %(ending)s."), file=str(target), ending=proper)
    return kind


def _delivery(project_name: str, name: str | None) -> Delivery:
    project = project_named(project_name)
    if name is None:
        return project.deliveries.latest("pk")
    if named := project.deliveries.filter(name=as_stored(name)).first():
        return named
    names = first_few(list(project.deliveries.values_list("name", flat=True)))
    raise InputError(_("The project has no delivery “%(name)s”. It has: %(names)s."), name=name, names=names)


def _sheet(delivery: Delivery, name: str) -> SheetVersion:
    versions, plain = delivery.versions.filter(replaced=False), name.encode(errors="replace").decode()
    if found := versions.filter(sheet__name=plain).first():
        return found
    raise InputError(_("The delivery has no sheet “%(name)s”."), name=name)


@contextmanager
def _whole(target: Path) -> Iterator[BinaryIO]:
    """Opened before the work, so that a bad path is refused at once. An earlier file stays until the end."""
    real = Path(os.path.realpath(target))
    part = real.with_name(f".orthoqc-{uuid.uuid4().hex}.part")
    try:
        if real.exists() and not real.is_file():
            raise InputError(_("%(file)s is a folder or a device. Name a file."), file=str(target))
        file = part.open("xb")
    except OSError as error:
        raise InputError(
            _("%(file)s cannot be written: %(cause)s."), file=str(target), cause=error.strerror or ""
        ) from None
    try:
        with file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        part.replace(real)
    finally:
        part.unlink(missing_ok=True)
