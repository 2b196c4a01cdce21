"""A delivery's number of source photos, which both the agency and the production record state."""

from qc.models import Delivery
from qc.models.production import StatedRecord


def photos_counted(of_agency: int | None, of_record: int | None) -> int | None:
    """Fewer photos need fewer check points, so the larger figure holds."""
    return max(of_agency or 0, of_record or 0) or None


def agencys_figure(delivery: Delivery) -> int | None:
    stated = StatedRecord.objects.filter(delivery=delivery).values_list("source_photos_of_agency", flat=True)
    return next(iter(stated), delivery.source_photos)


def take_agencys_figure(delivery: Delivery, figure: int | None) -> int | None:
    """Returns the number that then counts."""
    stated = StatedRecord.objects.filter(delivery=delivery).first()
    if stated is None:
        return figure
    StatedRecord.objects.filter(pk=stated.pk).update(source_photos_of_agency=figure)
    return photos_counted(figure, stated.record().photos_used)
