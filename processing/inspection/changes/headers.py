"""What two versions' headers say has changed, in words."""

import math
from collections.abc import Iterator

import numpy as np

from processing.inspection.changes.pairing import SAME_PLACE_PX, Pairing
from processing.inspection.changes.records import Overall
from processing.inspection.picture import Grid, Picture
from processing.messages import gettext_noop as _
from processing.messages import message

SAME_PIXEL = 1e-3  # relative


def corner_moves(old: Picture, new: Picture) -> Grid:
    """Easting and northing of each corner, the new less the earlier."""
    return _corners(new) - _corners(old)


def header_changes(pairing: Pairing) -> Iterator[Overall]:
    old, new = pairing.old, pairing.new
    if pairing.by_index:
        yield _moved(old, new)
    if abs(new.pixel / old.pixel - 1) > SAME_PIXEL:
        template = _("The pixel size has changed from %(before).4g m to %(now).4g m.")
        yield Overall("pixel", message(template, before=_pixel_m(old), now=_pixel_m(new)))
    elif not pairing.exact:
        yield Overall("grid", message(_("The picture lies on another grid of pixels.")))
    beyond = np.abs(_box(new) - _box(old)).max() / max(old.pixel, new.pixel)
    if not pairing.by_index and beyond > (SAME_PLACE_PX if pairing.exact else 1):
        template = _("The extent has changed: %(before)s px before, %(now)s px now.")
        if _size(old) == _size(new):
            template = _("The extent has changed: the same size covers other ground.")
        yield Overall("extent", message(template, before=_size(old), now=_size(new)))
    if old.header.bands != new.header.bands:
        template = _("The bands have changed: %(before)s before; %(now)s now.")
        before, now = (", ".join(each.header.bands) for each in (old, new))
        yield Overall("bands", message(template, before=before, now=now))


def _moved(old: Picture, new: Picture) -> Overall:
    moves = corner_moves(old, new)
    on_ground = moves * np.reshape(_scale(new), (2, 1))
    if np.ptp(moves, axis=1).max() < SAME_PLACE_PX * new.pixel:
        east, north = on_ground.mean(axis=1).tolist()
        template = _("The georeference has moved by %(east).3f m east and %(north).3f m north.")
        return Overall("moved", message(template, east=round(east, 3) + 0.0, north=round(north, 3) + 0.0))
    template = _("The georeference has changed: the corners have moved by up to %(most).3f m.")
    return Overall("moved", message(template, most=float(np.hypot(*on_ground).max())))


def _corners(picture: Picture) -> Grid:
    width, height = picture.header.width, picture.header.height
    return np.array(picture.to_ground([0, width, width, 0], [0, 0, height, height]))


def _box(picture: Picture) -> Grid:
    corners = _corners(picture)
    return np.concatenate([corners.min(axis=1), corners.max(axis=1)])


def _scale(picture: Picture) -> tuple[float, float]:
    return picture.metres_per_unit(*_corners(picture).mean(axis=1)) or (1.0, 1.0)


def _pixel_m(picture: Picture) -> float:
    return picture.pixel * math.sqrt(math.prod(_scale(picture)))


def _size(picture: Picture) -> str:
    return f"{picture.header.width} × {picture.header.height}"
