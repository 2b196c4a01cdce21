"""WMS, WMTS and XYZ: MapProxy, behind the portal's access control."""

import hashlib
import re
from collections.abc import Collection

from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.models import AnonymousUser
from django.http import HttpRequest, HttpResponse, HttpResponseNotFound
from django.utils.cache import get_conditional_response
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request

from portal.accounts.basic import BasicAuthentication, challenge_for
from portal.maps.application import service_for
from portal.maps.information import refusal_of_question
from portal.maps.parameters import refusal_of
from portal.maps.questions import Question
from portal.maps.shortcut import PERMIT, Permit
from qc import years
from qc.access import Right, Visitor, active_link, rights_in
from qc.layers import Layer, visible_layers
from qc.models import Project
from qc.shared_addresses import TOKEN_SEGMENT

SERVICES = re.compile(r"wms|service|(wmts|tiles)/.+")
SHARED = re.compile(rf"{TOKEN_SEGMENT}/(?P<token>[^/]+)/(?P<service>.+)")


@login_not_required
@require_safe
def map_service(request: HttpRequest, slug: str, service: str) -> HttpResponse:
    if shared := SHARED.fullmatch(service):
        return _by_token(request, slug, shared["token"], shared["service"])
    visitor = _visitor(request)
    project = Project.objects.filter(slug=slug).first()
    question = Question(service, request.GET.dict())
    asked_for = question.layers
    layers = _layers_for(project, rights_in(project, visitor), visitor, asked_for) if project else []
    if not (project and layers and asked_for <= {layer.name for layer in layers}):
        return _refusal(request, visitor)
    return _serve(request, project, layers, question)


def _by_token(request: HttpRequest, slug: str, token: str, service: str) -> HttpResponse:
    """The token alone decides, whoever is logged in."""
    link = active_link(token)
    if not link or link.project.slug != slug:
        return _forbidden(_("This link has expired or was revoked. Ask for a new one."))
    question = Question(service, request.GET.dict())
    asked_for = question.layers
    layers = list(
        filter(years.shows_accepted_only, _layers_for(link.project, {Right.BROWSE}, None, asked_for))
    )
    if not asked_for <= {layer.name for layer in layers}:
        return _forbidden(_("You may not see this map."))
    response = _serve(request, link.project, layers, question)
    response["Access-Control-Allow-Origin"] = "*"  # for web maps; no cookie is involved
    return response


def _layers_for(
    project: Project, rights: Collection[Right], visitor: Visitor | None, asked_for: Collection[str]
) -> list[Layer]:
    by_year = years.year_layers(project, visitor, asked_for) if Right.BROWSE in rights else []
    return [*visible_layers(project, rights, asked_for), *by_year]


def _serve(request: HttpRequest, project: Project, layers: list[Layer], question: Question) -> HttpResponse:
    if not SERVICES.fullmatch(question.service):
        return HttpResponseNotFound()
    if refusal := refusal_of(request.GET) or refusal_of_question(request.GET, layers):
        return refusal

    # The browser may keep a tile, but must ask each time: rights and sheets change.
    shown = [layer for layer in layers if layer.name in question.layers] or layers
    etag = f'"{hashlib.sha256(repr((project.name, project.crs, shown)).encode()).hexdigest()[:32]}"'
    service = service_for(project, shown if question.is_for_picture else layers, question.tile_format)
    # MapProxy would trust forwarding headers from anybody; it gets the address that Django has checked.
    address = {
        "SCRIPT_NAME": request.path.removesuffix(f"/{question.service}"),
        "HTTP_HOST": request.get_host(),
        "wsgi.url_scheme": request.scheme,
    }
    response = get_conditional_response(request, etag)
    if response is None:
        status, content_type, body = service.answer(address | question.environ(request.META))
        response = HttpResponse(body, content_type, int(status.split()[0]))
    response["Cache-Control"] = "private, no-cache"
    if response.status_code == 304 or response.get("Content-Type", "").startswith("image/"):
        response["ETag"] = etag
        request.META[PERMIT] = Permit(service, address, etag)
    return response


def _visitor(request: HttpRequest) -> Visitor:
    try:
        found = BasicAuthentication().authenticate(Request(request))
    except AuthenticationFailed:
        return AnonymousUser()
    return found[0] if found else request.user


def _forbidden(reason: str) -> HttpResponse:
    return HttpResponse(reason, "text/plain; charset=utf-8", status=403)


def _refusal(request: HttpRequest, visitor: Visitor) -> HttpResponse:
    if visitor.is_authenticated:
        return _forbidden(_("You may not see this map."))
    challenge = {"WWW-Authenticate": challenge_for(request.headers.get("Sec-Fetch-Mode"))}
    return HttpResponse(
        _("Log in to see this map."), "text/plain; charset=utf-8", status=401, headers=challenge
    )
