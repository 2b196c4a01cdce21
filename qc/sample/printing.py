"""What the sample's printed sheets show: made-up names, spot heights and units, and an imprint."""

import json
from pathlib import Path
from typing import Any

import shapely
from django.contrib.auth.models import User
from django.utils import timezone
from shapely.geometry import mapping
from shapely.geometry.base import BaseGeometry

from processing.synthetic import sample as synthetic
from qc.models import Project
from qc.models.dossiers import Imprint
from qc.models.printing import LabelFile
from qc.operations.map_labels import import_labels

# In the layout's metres.
NAMES = (
    ("Sample Town", "town", (382, 292)),
    ("Sample Gardens", "name", (380, 196)),
    ("Sample River", "water", (137, 412)),
    ("Sample River", "water", (112, 118)),
    ("Sample Wood", "name", (610, 70)),
    ("Sample Works", "name", (560, 318)),
    ("North Fields", "name", (300, 385)),
    ("West Fields", "name", (66, 160)),
)
# With the heights that the sample's terrain model has there.
SPOTS = ((70, 300, 104.8), (200, 420, 106.4), (300, 420, 110.0), (410, 420, 107.6), (650, 330, 113.7),
         (180, 70, 104.6), (400, 230, 105.7), (380, 70, 106.2), (560, 90, 116.2))  # fmt: skip
BORDER = ((262, 520), (268, 390), (252, 330), (258, 230), (282, 140), (262, -40))
UNITS = {"West Sample Commune": -40, "East Sample Commune": 740}  # with the easting that each reaches
IMPRINT = {
    "agency": "Sample mapping agency",
    "contractor": "Sample contractor",
    "contract": "SAMPLE-1",
    "publisher": "Sample publisher",
    "edition": "1",
    "isbn": "978-0-00-000000-2",
    "rights": "Synthetic data: this sheet shows no real place. It may be copied freely.",
}


def prepare_printing(project: Project, agency: User, folder: Path) -> None:
    year = str(timezone.localdate().year)
    Imprint.objects.get_or_create(
        project=project, defaults={"items": {**IMPRINT, "made_in": year, "published_in": year}}
    )
    if LabelFile.objects.filter(project=project).exists():
        return
    features = [_feature(shapely.Point(at), name=name, kind=kind) for name, kind, at in NAMES]
    features += [_feature(shapely.Point(at), height=height) for *at, height in SPOTS]
    for name, reach in UNITS.items():
        features.append(_feature(shapely.Polygon([*BORDER, (reach, -40), (reach, 520)]), name=name))
    crs = {"type": "name", "properties": {"name": synthetic.CRS}}
    path = folder / "sample-labels.geojson"
    path.write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": features}))
    import_labels(project, agency, path)


def _feature(shape: BaseGeometry, **properties: str | float) -> dict[str, Any]:
    placed = shapely.transform(shape, lambda points: points + synthetic.SOUTH_WEST)
    return {"type": "Feature", "properties": properties, "geometry": mapping(placed)}
