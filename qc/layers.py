"""A project's map layers: which sheets each shows, and who may see it."""

import re
import zlib
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from django.db.models import Max, Min, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from processing import crs as crs_tools
from processing.crs import Bounds
from processing.rendering.sources import SheetImage
from processing.sheets.record import SheetRecord
from qc import storage
from qc.access import Right
from qc.models import Project, SheetVersion

ACCEPTED = "accepted"
NAME_PATTERN = re.compile(r"accepted|(?:delivery|sheet)-\d{1,18}")


@dataclass(frozen=True)
class Layer:
    name: str
    title: str
    revision: str  # changes whenever a pixel of the layer may have
    selection: tuple[tuple[str, int], ...]  # lookups on SheetVersion

    def bounds(self) -> Bounds | None:
        box = self._versions().aggregate(w=Min("west"), s=Min("south"), e=Max("east"), n=Max("north"))
        return None if box["w"] is None else (box["w"], box["s"], box["e"], box["n"])

    def images(self, within: Bounds) -> Iterator[SheetImage]:
        """The sheets that reach into a box in the project's CRS, newest first."""
        west, south, east, north = within
        versions = self._versions().filter(west__lte=east, east__gte=west, south__lte=north, north__gte=south)
        for folder, name, derived, measured, stretch in versions.order_by("-pk").values_list(
            "original_folder", "file_name", "derived_folder", "measured", "delivery__stretch"
        ):
            record = SheetRecord.from_json(measured)
            assert record.crs is not None
            original = storage.unchanged_original(folder, name)
            yield SheetImage(original, storage.derived_path(derived), record.header, record.crs, stretch)

    def _versions(self) -> QuerySet[SheetVersion]:
        return SheetVersion.objects.filter(**dict(self.selection))


def service_code(crs: str) -> str:
    """WMS names a CRS by code, so one that has none gets a private code."""
    return crs if crs_tools.has_code(crs) else f"ORTHOQC:{zlib.crc32(crs.encode())}"


def service_paths(project: Project) -> dict[str, str]:
    root = reverse("maps", args=[project.slug, "wms"]).removesuffix("wms")
    return {
        "wms": f"{root}wms",
        "wmts": f"{root}wmts/1.0.0/WMTSCapabilities.xml",
        "xyz": root + "tiles/{layer}/webmercator/{z}/{x}/{y}.png",
    }


def delivery_layer_name(delivery_id: int) -> str:
    return f"delivery-{delivery_id}"


def sheet_layer_name(version_id: int) -> str:
    return f"sheet-{version_id}"


def visible_layers(
    project: Project, rights: Collection[Right], asked_for: Collection[str] = ()
) -> list[Layer]:
    """Single sheets are too many to list, so only those asked for by name are included."""
    layers = []
    if Right.BROWSE in rights:
        selection = (("delivery__project", project.pk), ("published", True))
        layers.append(Layer(ACCEPTED, _("Accepted mosaic"), project.accepted_revision, selection))
    inspects = Right.INSPECT in rights
    for delivery in (project.deliveries.all() if inspects else project.deliveries.filter(public=True)).defer(
        "accuracy"
    ):
        selection = (("delivery", delivery.pk), ("replaced", False))
        layers.append(
            Layer(delivery_layer_name(delivery.pk), delivery.name, delivery.imagery_revision, selection)
        )
    ids = [name.removeprefix("sheet-") for name in asked_for if name.startswith("sheet-")]
    if inspects and ids:
        versions = SheetVersion.objects.filter(delivery__project=project, pk__in=ids).order_by("pk")
        layers += [
            Layer(sheet_layer_name(pk), name, revision, (("pk", pk),))
            for pk, name, revision in versions.values_list("pk", "sheet__name", "delivery__imagery_revision")
        ]
    return layers
