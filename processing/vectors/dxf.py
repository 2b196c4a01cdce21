"""The lines of a DXF drawing, by layer. A drawing states no coordinate system."""

import io
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.messages import message
from processing.vectors import geometries, limits
from processing.vectors.records import Feature, Layer
from processing.vectors.text import SAMPLE_BYTES, unicode_encoding

BINARY_OPENING = b"AutoCAD Binary DXF"
TEXT_OPENING = re.compile(r"( *999\n.*\n)* *0\nSECTION\n")
DWG_OPENING = re.compile(rb"AC10\d\d\0")
CURVES = {"LINE", "LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE"}
HATCHES = {"HATCH", "MPOLYGON"}
# How far a chord may stray from its curve, in the drawing's units.
SAG = 0.02


def is_drawing(content: bytes) -> bool:
    is_text = TEXT_OPENING.match(_text(content[:SAMPLE_BYTES]))
    return bool(is_text or content.startswith(BINARY_OPENING) or DWG_OPENING.match(content))


def read_dxf(path: Path, content: bytes) -> Layer:
    """Each feature is a line, closed or not, with the property `layer`."""
    if DWG_OPENING.match(content):
        raise InputError(_("%(file)s is a DWG drawing. Save it as DXF."), file=path.name)
    # ezdxf takes half a second to load, which every command and worker would pay.
    from ezdxf.filemanagement import read, readfile
    from ezdxf.lldxf.encoding import decode_dxf_unicode

    features: list[Feature] = []
    vertices = 0
    try:
        drawing = readfile(path) if content.startswith(BINARY_OPENING) else read(io.StringIO(_text(content)))
        entities = list(drawing.modelspace())
        limits.check_count(path.name, len(entities))
        for number, entity in enumerate(entities, start=1):
            for line in _lines(path.name, number, entity):
                vertices += len(line.coords)
                limits.check_vertices(path.name, vertices)
                features.append(Feature(line, {"layer": decode_dxf_unicode(entity.dxf.layer)}, number))
    except InputError:
        raise
    except Exception:  # ezdxf lets errors of any type through on a damaged file
        raise InputError(
            _("%(file)s is damaged or cut short. Save it as DXF again."), file=path.name
        ) from None
    blocks = sum(entity.dxftype() == "INSERT" for entity in entities)
    if not features:
        problem = _("%(file)s has no lines outside blocks. Explode the blocks, and save it again.")
        raise InputError(problem if blocks else _("%(file)s has no lines."), file=path.name)
    left_out = _("%(file)s: blocks were left out (%(count)s). Explode those whose lines are needed.")
    return Layer(None, tuple(features), (message(left_out, file=path.name, count=blocks),) if blocks else ())


def _text(content: bytes) -> str:
    """Editors add a byte-order mark, and some surveying programs pad their lines."""
    text = content.decode(unicode_encoding(content) or "cp1250", errors="replace").lstrip("\ufeff\r\n")
    return "".join(line.rstrip() + "\n" for line in io.StringIO(text, newline=None))


def _lines(file: str, number: int, entity: Any) -> Iterator[shapely.LineString]:
    from ezdxf.path import from_hatch, make_path

    kind = entity.dxftype()
    is_mesh = kind == "POLYLINE" and (entity.is_polygon_mesh or entity.is_poly_face_mesh)
    if is_mesh or kind not in CURVES | HATCHES:
        return
    for curve in from_hatch(entity) if kind in HATCHES else [make_path(entity)]:
        if not (np.abs([tuple(each) for each in curve.control_vertices()]) <= geometries.MAX_MAGNITUDE).all():
            raise geometries.damaged(file, number)
        points = [(point.x, point.y) for point in curve.flattening(SAG)]
        if len(set(points)) > 1:
            # A circle's two ends differ in the last digits.
            yield shapely.LineString([*points[:-1], points[0]] if curve.is_closed else points)
