"""Making and revoking links to the accepted mosaic."""

import secrets
from datetime import timedelta

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from processing.errors import InputError
from processing.messages import gettext_noop as _
from qc.models import Event, Project, ShareLink
from qc.models.tokens import digest

DEFAULT_DAYS = 90
MAX_DAYS = 730
MAX_NAME_LENGTH = 200
TOKEN_BYTES = 20


@transaction.atomic
def create_link(
    project: Project, user: User, name: str, days: int = DEFAULT_DAYS, *, downloads: bool = False
) -> tuple[ShareLink, str]:
    """The link and its token, which is stored only as a hash."""
    project.lock()
    name = " ".join(name.split())
    if not 0 < len(name) <= MAX_NAME_LENGTH or not name.isprintable():
        raise InputError(_("Name the link in one line of up to %(most)d characters."), most=MAX_NAME_LENGTH)
    if not 1 <= days <= MAX_DAYS:
        raise InputError(_("A link lasts from 1 to %(most)d days."), most=MAX_DAYS)
    if downloads and not project.client_downloads:
        raise InputError(_("The agency has not allowed downloads in this project."))
    token = secrets.token_hex(TOKEN_BYTES)
    link = project.links.create(
        user=user,
        membership=project.memberships.filter(user=user).first(),
        name=name,
        token_sha256=digest(token),
        downloads=downloads,
        expires_at=timezone.now() + timedelta(days=days),
    )
    Event.record(project, user, "link.created", link=link.pk, name=name, days=days, downloads=downloads)
    return link, token


@transaction.atomic
def revoke_link(link: ShareLink, user: User) -> None:
    if ShareLink.objects.filter(pk=link.pk, revoked_at=None).update(revoked_at=timezone.now()):
        Event.record(link.project, user, "link.revoked", link=link.pk, name=link.name)
    link.refresh_from_db()
