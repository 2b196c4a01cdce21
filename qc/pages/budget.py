from django.http import HttpRequest, HttpResponse
from django.urls import path
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from processing.budget.inputs import GROUPS
from processing.messages import gettext_noop
from qc.access import Right, rights_in
from qc.models import Delivery
from qc.pages.shell import shell
from qc.production.budgets import OWN_TERMS, SCALE
from qc.production.forms import described

MAX_ID_DIGITS = 15


@require_safe
def budget(request: HttpRequest) -> HttpResponse:
    """Whoever may not see the delivery in the address gets the plain calculator."""
    asked = request.GET.get("delivery", "")
    found = (
        Delivery.objects.filter(pk=asked).first()
        if asked.isdecimal() and len(asked) < MAX_ID_DIGITS
        else None
    )
    source = None
    if found and Right.INSPECT in rights_in(found.project, request.user):
        source = {"id": found.pk, "name": f"{found.name} · {found.project}"}
    form = described({gettext_noop("Map"): (SCALE, *(() if source else OWN_TERMS)), **GROUPS})
    return shell(request, "budget", _("Error budget"), source=source, form=form)


urlpatterns = [path("budget/", budget, name="budget")]
