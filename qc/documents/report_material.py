"""The pictures and terms that the report and the correction list take from the portal."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from processing.documents.dossier import Dossier
from processing.documents.report.album import Album
from processing.documents.report.material import Material
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.rendering.sources import SheetImage
from qc import storage
from qc.documents.commission import Commission
from qc.layers import image_of
from qc.models import CheckPoint, Delivery, Seam
from qc.models.defects import Defect

TERMS = {
    "defect.kind": Defect.Kind,
    "defect.severity": Defect.Severity,
    "defect.state": Defect.State,
    "defect.origin": Defect.Origin,
    "seam.kind": Seam.Kind,
    "point.source": CheckPoint.Source,
}


@dataclass(frozen=True)
class StoredImagery:
    delivery: Delivery

    def image(self, sheet: int) -> SheetImage:
        files = self.delivery.versions.only(
            "delivery", "measured", "original_folder", "file_name", "derived_folder"
        )
        return replace(image_of(files.get(pk=sheet)), stretch=self.delivery.stretch)

    def histograms(self, sheets: Sequence[int]) -> Iterator[tuple[int, int, Mapping[str, Sequence[int]]]]:
        wanted = set(sheets)
        rows = self.delivery.versions.values_list("pk", "measured__header__dtype", "histograms")
        for pk, dtype, histograms in rows.iterator(chunk_size=8):
            if pk in wanted:
                yield pk, 8 if dtype == "uint8" else 16, histograms

    def stored(self, picture: str) -> Path:
        return storage.picture_path(picture)


def material_of(commission: Commission, dossier: Dossier, folder: Path) -> Material:
    album = Album(StoredImagery(commission.delivery), dossier["project"]["crs"], folder)
    terms = {
        subject: {str(code): str(label) for code, label in each.choices} for subject, each in TERMS.items()
    }
    return Material(dossier, commission.say, album, terms)


def missing_pictures(material: Material) -> list[Message]:
    template = _("Files that were moved, changed or lost, and whose pictures are left out: %(n)d.")
    return [message(template, n=len(material.album.missing))] if material.album.missing else []
