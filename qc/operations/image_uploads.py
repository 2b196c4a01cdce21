"""Handing in uploaded images that are no sheets."""

from collections.abc import Callable, Sequence
from pathlib import Path

from django.contrib.auth.models import User
from django.db import transaction

from processing.deliveries.checksums import name_key
from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.rasters.discovery import SIDECAR_SUFFIXES
from processing.rasters.sidecars import match_sidecars
from qc import storage
from qc.models import Delivery, Job
from qc.operations import transfers

Receiver = Callable[[Delivery, User | None, Path, Sequence[Path], storage.Transfer], Job]


@transaction.atomic
def hand_in_images(
    delivery: Delivery, user: User, upload_ids: Sequence[int], purpose: str, receive: Receiver
) -> list[Job]:
    """Each image with its sidecars."""
    uploads = {each.file: each for each in transfers.arrived(delivery, user, upload_ids, purpose)}
    sidecars = {name_key(path.name): path for path in uploads if path.name.lower().endswith(SIDECAR_SUFFIXES)}
    images = {
        path: match_sidecars(path, sidecars).paths() for path in uploads if path not in sidecars.values()
    }
    for stray in set(sidecars.values()).difference(*images.values()):
        raise InputError(_("%(file)s must be sent together with its image."), file=stray.name)
    jobs = []
    for path, own in images.items():
        jobs.append(receive(delivery, user, path, own, storage.adopt))
        for taken in (path, *own):
            transfers.mark_taken(uploads[taken], jobs[-1])
    return jobs
