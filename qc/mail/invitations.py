"""The message that carries an invitation's link."""

from django.conf import settings
from django.utils import timezone
from django.utils.translation import gettext as _

from qc.mail.languages import written
from qc.mail.sending import send
from qc.models.agency import Invitation


def mail_invitation(invitation: Invitation, link: str) -> bool | None:
    """None where there is no server or no address. Not by a task: the broker would store the link."""
    if not (settings.EMAIL_HOST and invitation.email):
        return None
    values = {
        "user": invitation.invited_by.username,
        "project": invitation.project.name,
        "role": invitation.get_role_display(),
        "date": written(timezone.localdate(invitation.expires_at)),
    }
    paragraphs = [
        _("%(user)s invites you to the project “%(project)s” in OrthoQC. Your role: %(role)s.") % values,
        link,
        _("The link works once, until %(date)s.") % values,
    ]
    return send(invitation.email, _("Invitation to %(project)s") % values, "\n\n".join(paragraphs))
