"""Who may do what. Pages, API and tiles all ask here, and without a role the answer is no."""

from enum import StrEnum

from django.contrib.auth.models import AnonymousUser, User
from django.db.models import QuerySet

from qc.models import LinkState, Membership, Project, Role, ShareLink
from qc.models.tokens import digest

Visitor = User | AnonymousUser


class Right(StrEnum):
    BROWSE = "browse"  # the accepted mosaic
    INSPECT = "inspect"  # deliveries, their imagery and their results
    DELIVER = "deliver"  # upload sheets
    REVIEW = "review"  # see and measure check points, observe seams, decide
    MANAGE = "manage"  # settings, members, deliveries


RIGHTS = {
    Role.AGENCY: frozenset(Right),
    Role.REVIEWER: frozenset({Right.BROWSE, Right.INSPECT, Right.REVIEW}),
    Role.CONTRACTOR: frozenset({Right.BROWSE, Right.INSPECT, Right.DELIVER}),
    Role.CLIENT: frozenset({Right.BROWSE}),
}


def role_in(project: Project, user: Visitor) -> Role | None:
    """An administrator acts as the agency in every project."""
    if not user.is_active:
        return None
    if user.is_superuser:
        return Role.AGENCY
    role = Membership.objects.filter(project=project, user=user.pk).values_list("role", flat=True).first()
    return Role(role) if role else None


def rights_in(project: Project, user: Visitor) -> frozenset[Right]:
    role = role_in(project, user)
    return RIGHTS[role] if role else frozenset()


def projects_of(user: Visitor) -> QuerySet[Project]:
    if not user.is_active:
        return Project.objects.none()
    return Project.objects.all() if user.is_superuser else Project.objects.filter(memberships__user=user.pk)


def roles_of(user: Visitor) -> set[Role]:
    """In any project."""
    if not user.is_active:
        return set()
    roles = set(map(Role, Membership.objects.filter(user=user.pk).values_list("role", flat=True)))
    return roles | {Role.AGENCY} if user.is_superuser else roles


def may_create_projects(user: Visitor) -> bool:
    return Role.AGENCY in roles_of(user)


def active_link(token: str) -> ShareLink | None:
    """Its holder may browse the link's project, whoever they are, and do nothing else."""
    link = ShareLink.objects.select_related("project", "user").filter(token_sha256=digest(token)).first()
    return link if link and link.state == LinkState.ACTIVE else None


def may_download(project: Project, holder: Visitor | ShareLink) -> bool:
    """Accepted originals, and cut-outs of them."""
    if isinstance(holder, ShareLink):
        return holder.project_id == project.pk and holder.downloads and project.client_downloads
    rights = rights_in(project, holder)
    return Right.INSPECT in rights or (Right.BROWSE in rights and project.client_downloads)
