"""The job that draws overviews before anybody waits for them."""

from collections.abc import Sequence

from processing.messages import Message
from qc.access import Right
from qc.jobs.work import Progress, Store
from qc.layers import ACCEPTED, delivery_layer_name, visible_layers
from qc.models import Job
from qc.mosaics.overviews import OutOfTimeError, overviews_of
from qc.mosaics.stamps import request_overviews
from qc.years import year_layers

# Then the jobs behind it have their turn.
TURN_SECONDS = 20


def update(job: Job, _progress: Progress) -> Store:
    asked = job.payload["layer"]
    names = {asked} if asked else {delivery_layer_name(job.delivery_id), ACCEPTED}
    layers = [*visible_layers(job.project, set(Right), names), *year_layers(job.project, None, names)]
    try:
        for layer in layers:
            if layer.name in names and (overviews := overviews_of(layer)):
                overviews.bring_up_to_date(TURN_SECONDS)
    except OutOfTimeError:

        def go_on() -> Sequence[Message]:
            request_overviews(job.delivery, asked)
            return []

        return go_on
    return list
