from collections.abc import Mapping, Sequence

from qc.models import CheckPoint, Delivery, SheetVersion


def sheet_slopes_deg(versions: Sequence[SheetVersion]) -> Mapping[int, float]:
    """By version; one without a terrain model under it is left out."""
    return {}


def point_slopes_deg(delivery: Delivery, points: Sequence[CheckPoint]) -> Mapping[int, float]:
    """By point; one without a terrain model under it is left out."""
    return {}
