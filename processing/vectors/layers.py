"""Choosing among the layers of a file."""

from collections.abc import Sequence

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.vectors.records import Kind
from processing.vectors.text import quotable

NONE_OF_KIND = {
    "points": _("%(file)s has no points."),
    "lines": _("%(file)s has no lines."),
    "polygons": _("%(file)s has no polygons."),
}
NO_LAYER_OF_KIND = {
    "points": _("%(file)s has no points. Its layers are: %(layers)s."),
    "lines": _("%(file)s has no lines. Its layers are: %(layers)s."),
    "polygons": _("%(file)s has no polygons. Its layers are: %(layers)s."),
}
SEVERAL_OF_KIND = {
    "points": _("%(file)s has several layers of points: %(layers)s. Export only one of them."),
    "lines": _("%(file)s has several layers of lines: %(layers)s. Export only one of them."),
    "polygons": _("%(file)s has several layers of polygons: %(layers)s. Export only one of them."),
}
LAYERS_SHOWN = 10


def kind_of(geometry_type: str) -> Kind | None:
    """By a type's name in OGC's or ESRI's spelling."""
    name = geometry_type.upper()
    if "POINT" in name:
        return "points"
    if "POLYGON" in name or "SURFACE" in name:
        return "polygons"
    return "lines" if "LINE" in name or "CURVE" in name or "CIRCULAR" in name else None


def only_layer(file: str, kind: Kind, fitting: Sequence[str], every: Sequence[str]) -> str:
    if len(fitting) == 1:
        return fitting[0]
    names = sorted(fitting or every)
    problems = SEVERAL_OF_KIND if fitting else NO_LAYER_OF_KIND if every else NONE_OF_KIND
    shown = ", ".join(map(quotable, names[:LAYERS_SHOWN])) + ", …" * (len(names) > LAYERS_SHOWN)
    raise InputError(problems[kind], file=file, layers=shown)
