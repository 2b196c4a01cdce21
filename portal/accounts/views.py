"""Joining by an invitation, and one's own e-mail address."""

from django import forms
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import UserCreationForm
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from processing.errors import InputError
from qc.operations import invitations


class AddressForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = User
        fields = ["email"]


@login_not_required
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def join(request: HttpRequest, invitation: str) -> HttpResponse:
    """Only a POST uses it up: mail programs open links to scan them."""
    found = invitations.find(invitation)
    if found is None:
        return _closed(request, _("There is no such invitation. Check that the link is whole."), 404)
    if found.state in invitations.CLOSED:
        return _closed(request, _(invitations.CLOSED[found.state]), 410)
    data = request.POST if request.method == "POST" else None
    known = request.user if isinstance(request.user, User) else None
    form = forms.Form(data) if known else UserCreationForm(data)
    if form.is_valid():
        account = form.save(commit=False) if isinstance(form, UserCreationForm) else known
        assert account is not None
        try:
            invitations.accept(found, account)
        except InputError as error:
            form.add_error(None, error.message.render(_))
        else:
            login(request, account)
            return redirect("start")
    return render(
        request, "registration/invitation.html", {"form": form, "invitation": found, "path": request.path}
    )


@require_http_methods(["GET", "HEAD", "POST"])
def email_address(request: HttpRequest) -> HttpResponse:
    form = AddressForm(request.POST if request.method == "POST" else None, instance=request.user)
    if form.is_valid():
        form.save()
        return redirect("start")
    return render(request, "registration/email.html", {"form": form})


def _closed(request: HttpRequest, cause: str, status: int) -> HttpResponse:
    return render(request, "registration/invitation_closed.html", {"cause": cause}, status=status)
