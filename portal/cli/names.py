"""Finding what a command's arguments name."""

from processing.errors import InputError
from processing.messages import gettext_noop as _
from qc.models import Project


def project_named(name: str) -> Project:
    project = Project.objects.filter(name=as_stored(name)).first()
    if project is None:
        raise InputError(_("There is no project “%(name)s”."), name=name)
    return project


def as_stored(name: str) -> str:
    return " ".join(name.encode(errors="replace").decode().split())
