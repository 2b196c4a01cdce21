"""What a client is told about an accepted sheet, in the viewer, in GetFeatureInfo and in STAC alike."""

from dataclasses import dataclass
from datetime import date

from processing.accuracy.quoted import Accuracy, quoted_accuracy
from qc.models import Delivery, SheetVersion, Status


@dataclass(frozen=True)
class Facts:
    flown_from: date | None
    flown_to: date | None
    accuracy: Accuracy | None


class FactFinder:
    """Reads each delivery once, however many of its sheets are asked about."""

    def __init__(self) -> None:
        self._deliveries: dict[int, Delivery] = {}

    def __call__(self, version: SheetVersion) -> Facts:
        if version.delivery_id not in self._deliveries:
            self._deliveries[version.delivery_id] = version.delivery
        version.delivery = self._deliveries[version.delivery_id]
        first, last = version.flown or (None, None)
        return Facts(first, last, _accuracy(version))


def _accuracy(version: SheetVersion) -> Accuracy | None:
    delivery = version.delivery
    # Once a version is replaced, the delivery's RMSE is measured on its successor.
    if version.replaced or version.status != Status.ACCEPTED:
        return None
    if delivery.accuracy_computed != delivery.accuracy_requested or not delivery.accuracy:
        return None
    return quoted_accuracy(delivery.accuracy)
