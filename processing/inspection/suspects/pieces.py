"""From the windows of a block to pieces, and from the pieces of a sheet to one suspect for each fault.

A piece is a `Suspect`. One with a score of 0 proves nothing, but belongs to a fault that it touches.
"""

from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from processing.inspection.suspects.areas import Box
from processing.inspection.suspects.blocks import Block
from processing.inspection.suspects.records import Suspect, SuspectKind

# A fault also looks like the kinds after it: a cloud is blurred, and a smear is its own double.
PRECEDENCE: tuple[SuspectKind, ...] = (
    *("void", "glare", "cloud", "upsampled"),
    *("smear", "blur", "misregistered", "doubled"),
)
LOSSES = ("upsampled", "smear", "blur")
WHITE_ROOF_PX = 80  # blurred, one up to this size passes for a cloud
GAP_PX = 24
SHARED_SHARE = 0.4
GRAVE_PX = 512


def piece(block: Block, kind: SuspectKind, box: ArrayLike, strength: float) -> Suspect:
    """`strength` is the evidence as a multiple of what is needed."""
    height, width = block.valid.shape
    left, top, right, bottom = np.clip(box, 0, (width, height) * 2) + (block.left, block.top) * 2
    score = 1 - 0.5 / float(strength) if strength >= 1 else 0
    return Suspect(kind, (int(left), int(top), int(right), int(bottom)), score)


def gather(pieces: Sequence[Suspect]) -> list[Suspect]:
    """The highest score first."""
    joined = [each for kind in PRECEDENCE for each in _joined([one for one in pieces if one.kind == kind])]
    found = [each for each in joined if each.score]
    rims = [_with_rim(each) for each in found]
    tree = shapely.STRtree([shapely.box(*each) for each in rims])
    kept: set[int] = set()
    for index, suspect in enumerate(found):
        near = kept.intersection(tree.query(tree.geometries[index]).tolist())
        if not any(_explains(rims[other], suspect.box_px) for other in near):
            kept -= {other for other in near if _is_lesser_part(found[other], suspect)}
            kept.add(index)
    weighed = [
        Suspect(each.kind, each.box_px, round(each.score * _gravity(each.box_px), 3))
        for each in (found[index] for index in sorted(kept))
    ]
    return sorted(weighed, key=lambda each: (-each.score, each.box_px))


def _joined(pieces: list[Suspect]) -> list[Suspect]:
    while len(pieces) > 1:
        boxes, scores = np.array([each.box_px for each in pieces]), np.array([each.score for each in pieces])
        shapes = shapely.box(*(boxes + np.array((0, 0, GAP_PX, GAP_PX))).T)
        first, second = shapely.STRtree(shapes).query(shapes)
        count, labels = connected_components(coo_array((np.ones(len(first)), (first, second))))
        if count == len(pieces):
            break
        groups = np.split(labels.argsort(), np.bincount(labels).cumsum()[:-1])
        pieces = [Suspect(pieces[0].kind, _around(boxes[each]), float(scores[each].max())) for each in groups]
    return pieces


def _around(boxes: NDArray[np.int64]) -> Box:
    left, top = boxes[:, :2].min(axis=0).tolist()
    right, bottom = boxes[:, 2:].max(axis=0).tolist()
    return left, top, right, bottom


def _size(box: Box) -> int:
    return max(0, box[2] - box[0]) * max(0, box[3] - box[1])


def _shared(a: Box, b: Box) -> int:
    return _size((max(a[0], b[0]), max(a[1], b[1]), min(a[2], b[2]), min(a[3], b[3])))


def _with_rim(suspect: Suspect) -> Box:
    """The edge of a fault can pass for another."""
    left, top, right, bottom = suspect.box_px
    rim = 0 if suspect.kind in LOSSES else GAP_PX
    return left - rim, top - rim, right + rim, bottom + rim


def _explains(first: Box, second: Box) -> bool:
    return _shared(first, second) >= SHARED_SHARE * _size(second)


def _is_lesser_part(part: Suspect, whole: Suspect) -> bool:
    """Where detail is lost over a wide area, small parts of it pass for another loss."""
    small = np.sqrt(_size(part.box_px)) <= min(WHITE_ROOF_PX, np.sqrt(_size(whole.box_px)) - 2 * GAP_PX)
    alike = whole.kind in LOSSES and (part.kind in LOSSES or (part.kind == "cloud" and small))
    return alike and _explains(whole.box_px, part.box_px)


def _gravity(box: Box) -> float:
    return 0.8 + 0.2 * min(1, float(np.sqrt(_size(box))) / GRAVE_PX)
