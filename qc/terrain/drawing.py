"""Pictures of a delivery's terrain model, for the map."""

from processing.crs import Bounds
from processing.terrain import pictures
from qc.derived.terrain import model_of
from qc.models import Delivery
from qc.models.terrain import Terrain
from qc.terrain.standing import errors_of, scale_end_m

LAYERS = ("hillshade", "displacement")


def draw(delivery: Delivery, layer: str, bounds: Bounds, size: int, exaggeration: float) -> bytes:
    """A square PNG, transparent where there is no model."""
    terrain = Terrain.objects.filter(delivery=delivery, summary__isnull=False).only("summary").first()
    model = model_of(delivery)
    if terrain is None or model is None:
        raise FileNotFoundError
    if layer == "hillshade":
        return pictures.hillshade_png(pictures.hillshade(model, bounds, size, size, exaggeration))
    errors = errors_of(delivery, terrain)
    return pictures.displacement_png(
        pictures.displacement(model, errors, bounds, size, size), scale_end_m(errors)
    )
