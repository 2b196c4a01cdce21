"""A delivery's tone curve as it stands."""

from dataclasses import dataclass, field
from typing import Any

from qc.layers import TONE_SUFFIX, delivery_layer_name
from qc.models import Delivery, Job
from qc.models.tone import DeliveryTone
from qc.tone.requests import catch_up, deep_versions


@dataclass(frozen=True)
class Standing:
    deep_sheets: int = 0
    counted_sheets: int = 0
    unreadable: list[str] = field(default_factory=list)
    pending: bool = False
    layer: str | None = None
    tone: dict[str, Any] | None = None


def standing_of(delivery: Delivery) -> Standing:
    if not delivery.stretch:
        return Standing()
    jobs = delivery.jobs.filter(kind=Job.Kind.TONE)
    if not jobs.exists():
        catch_up(Delivery.objects.filter(pk=delivery.pk))
    # Asked first: a job that ends meanwhile must not leave the old curve looking final.
    pending = jobs.filter(state__in=Job.UNFINISHED).exists()
    stored = DeliveryTone.objects.defer("detail").filter(delivery=delivery).first() or DeliveryTone()
    folders = set(deep_versions(delivery).values_list("derived_folder", flat=True))
    return Standing(
        deep_sheets=len(folders),
        counted_sheets=len(folders.intersection(stored.counted)),
        unreadable=stored.unreadable,
        pending=pending,
        layer=delivery_layer_name(delivery.pk) + TONE_SUFFIX,
        tone=stored.curve,
    )
