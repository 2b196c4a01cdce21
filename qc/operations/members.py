"""Accounts, and their roles in a project."""

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.crypto import get_random_string

from processing.errors import InputError
from processing.messages import gettext_noop as _
from qc.access import RIGHTS, Right
from qc.models import Event, Membership, Project, Role
from qc.operations import invitations
from qc.operations.assignments import free_sheets_of

# Nothing that is mistaken when read from a screen.
PASSWORD_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"


def random_password() -> str:
    return "-".join(get_random_string(5, PASSWORD_LETTERS) for _group in range(3))


def create_account(username: str, *, administrator: bool = False) -> tuple[User, str]:
    """The account and its random password, which is stored only as a hash."""
    if User.objects.filter(username__iexact=username).exists():
        raise InputError(_("There is already an account “%(name)s”."), name=username)
    password = random_password()
    account = User(username=username, is_superuser=administrator)
    account.set_password(password)
    try:
        account.full_clean()
    except ValidationError:
        raise InputError(_("A user name has up to 150 letters, digits and @ . + - _ signs.")) from None
    account.save()
    return account, password


@transaction.atomic
def add_member(
    project: Project, user: User | None, username: str, role: str, *, new_account: bool = False
) -> tuple[Membership, str | None]:
    """The membership, and the password where an account was made."""
    project.lock()
    account, password = create_account(username) if new_account else (_account(username), None)
    if project.memberships.filter(user=account).exists():
        raise InputError(_("%(name)s is already a member."), name=username)
    Event.record(project, user, "member.added", username=username, role=role)
    return project.admit(account, role), password


@transaction.atomic
def change_role(membership: Membership, user: User, role: str) -> None:
    if role != Role.AGENCY:
        _keep_an_agency_member(membership)
        _revoke_invitations_by(membership, user)
    if Right.REVIEW not in RIGHTS[Role(role)]:
        free_sheets_of(membership.project, user, membership.user)
    membership.role = role
    membership.save(update_fields=["role"])
    Event.record(membership.project, user, "member.changed", username=membership.user.username, role=role)


@transaction.atomic
def remove_member(membership: Membership, user: User) -> None:
    _keep_an_agency_member(membership)
    _revoke_invitations_by(membership, user)
    free_sheets_of(membership.project, user, membership.user)
    membership.delete()
    Event.record(membership.project, user, "member.removed", username=membership.user.username)


def _account(username: str) -> User:
    account = User.objects.filter(username=username).first()
    if account is None:
        raise InputError(
            _("There is no account “%(name)s”. Check the name, or have it created."), name=username
        )
    return account


def _revoke_invitations_by(leaving: Membership, user: User) -> None:
    """Or they could let themselves back in."""
    for invitation in invitations.open_invitations(leaving.project).filter(invited_by=leaving.user):
        invitations.revoke(invitation, user)


def _keep_an_agency_member(leaving: Membership) -> None:
    leaving.project.lock()
    others = leaving.project.memberships.filter(role=Role.AGENCY).exclude(pk=leaving.pk)
    if leaving.role == Role.AGENCY and not others.exists():
        raise InputError(_("A project needs one member from the agency."))
