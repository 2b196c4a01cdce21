"""The addresses that a token opens. It is in the path, which a GIS keeps where it would drop a query."""

from django.urls import reverse

from qc.layers import service_paths
from qc.models import Project

TOKEN_SEGMENT = "t"


def shared_service_paths(project: Project, token: str) -> dict[str, str]:
    paths = service_paths(project)
    root = paths["wms"].removesuffix("wms")
    return {name: f"{root}{TOKEN_SEGMENT}/{token}/{path.removeprefix(root)}" for name, path in paths.items()}


def shared_paths(project: Project, token: str) -> dict[str, str]:
    return {
        "viewer": reverse("shared", args=[token]),
        **shared_service_paths(project, token),
        "stac": reverse("stac", kwargs={"token": token}),
    }
