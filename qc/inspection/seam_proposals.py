"""What one seam's measurements come to, given the limits and what people have done. It stores nothing."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry import MultiPoint, Point, mapping, shape

from processing.inspection.matches import Match
from processing.inspection.stretches import SAME_SPOT_PX, at_spots, best_first, in_stretch, stretches
from processing.inspection.tone import ToneStep
from processing.rules.inspection import tone_exceeds
from processing.rules.inspection_ranks import offset_rank, tone_rank
from processing.rules.order import Order
from processing.rules.review import OVER, MatchedSeam, offset_grader, offset_limit_px
from qc.models import Seam, SeamObservation
from qc.models.inspection import Finding, SeamInspection

Kind, State = Finding.Kind, Finding.State


@dataclass(frozen=True)
class Evidence:
    seam: Seam
    pixel: float  # the seam's, in the units of the project's CRS
    inspection: SeamInspection
    settled: Sequence[Finding]
    observations: Sequence[SeamObservation]
    tone_upheld: bool  # a defect that was confirmed from its step is outstanding


def propose(evidence: Evidence, order: Order, forest: shapely.STRtree) -> tuple[MatchedSeam, list[Finding]]:
    """The summary, and the findings besides the settled ones."""
    unsettled = _unsettled(evidence)
    wooded = _in_forest(unsettled, forest)
    findings, standing = [], []
    for in_forest in (False, True):
        found, left = _offsets(evidence, list(compress(unsettled, wooded == in_forest)), order, in_forest)
        findings += found
        standing.append([each.offset_m for each in left])
    tone = evidence.inspection.tone
    step = None if tone is None else tone.step(order.bit_depth)
    tone_settled = any(each.kind == Kind.TONE_STEP for each in evidence.settled)
    if step and not tone_settled and tone_exceeds(step.delta_e, step.brightness_levels, order):
        findings.append(_tone_finding(evidence.seam, step, order))
    summary = MatchedSeam(
        trusted=len(standing[0]),
        worst_m=max(standing[0], default=None),
        forest_trusted=len(standing[1]),
        forest_worst_m=max(standing[1], default=None),
        settled=len(evidence.inspection.matching.matches) - sum(map(len, standing)),
        delta_e=step.delta_e if step else None,
        brightness_levels=step.brightness_levels if step else None,
        tone_dismissed=tone_settled and not evidence.tone_upheld,
        tone_confirmed=evidence.tone_upheld,
        unread=evidence.inspection.obstacle is not None,
    )
    return summary, findings


def _unsettled(evidence: Evidence) -> list[Match]:
    matches = evidence.inspection.matching.matches
    settled = np.zeros(len(matches), bool)
    for finding in evidence.settled:
        if finding.kind == Kind.OFFSET:
            settled |= in_stretch(matches, finding.matches, evidence.pixel, evidence.seam.pixel_m)
    return list(compress(matches, ~settled))


def _in_forest(matches: Sequence[Match], forest: shapely.STRtree) -> NDArray[np.bool_]:
    """Both positions must lie in a zone, as an observation's marks."""
    inside = np.zeros(2 * len(matches), bool)
    if matches and len(forest.geometries):
        marks = shapely.points([place for each in matches for place in (each.first, each.second)])
        inside[forest.query(np.asarray(marks), "intersects")[0]] = True
    return inside[0::2] & inside[1::2]


def _offsets(
    evidence: Evidence, matches: Sequence[Match], order: Order, in_forest: bool
) -> tuple[list[Finding], list[Match]]:
    """The stretches over the limit, and the matches for which no person has spoken."""
    seam, pixel, grade = evidence.seam, evidence.pixel, offset_grader(order)
    by_hand = [each for each in evidence.observations if each.origin != SeamObservation.Origin.MATCHED]

    def over(match: Match | SeamObservation) -> int:
        graded = grade(match.offset_m, seam.pixel_m)
        return OVER.index(graded) + 1 if graded in OVER else 0

    # The grades are kept apart, or one stray match could fail a stretch that is allowed now and then.
    levels = np.array([over(each) for each in matches])
    sound, *graded = (list(compress(matches, levels == level)) for level in range(len(OVER) + 1))
    found = [stretch for each in graded for stretch in stretches(each, sound, pixel, seam.pixel_m)]
    findings, standing = [], _away_from(sound, by_hand, pixel)
    for stretch in found:
        # An observation speaks for the whole stretch if it is as grave, and otherwise for its spot alone.
        there = [each for each in by_hand if len(_away_from(stretch, [each], pixel)) < len(stretch)]
        witness = next((each for each in there if over(each) >= over(stretch[0])), None)
        rest = _away_from(stretch, there, pixel)
        if witness or not rest:
            witness = witness or there[0]
            finding = _offset_finding(evidence, stretch, order, in_forest)
            finding.state, finding.observation = State.OBSERVED, witness
            finding.user_id, finding.decided_at = witness.user_id, witness.created_at
        else:
            finding = _offset_finding(evidence, best_first(rest), order, in_forest)
            standing += rest
        findings.append(finding)
    return findings, standing


def _away_from(
    matches: Sequence[Match], observations: Sequence[SeamObservation], pixel: float
) -> list[Match]:
    spots = [(each.first_easting, each.first_northing) for each in observations]
    return list(compress(matches, ~at_spots(matches, spots, pixel)))


def _offset_finding(evidence: Evidence, stretch: Sequence[Match], order: Order, in_forest: bool) -> Finding:
    seam, shown = evidence.seam, stretch[0]
    offset_px, limit_px = shown.offset_m / seam.pixel_m, offset_limit_px("limit", seam.pixel_m, order) or 0
    hull = MultiPoint([each.first for each in stretch]).convex_hull
    outline = hull.buffer(SAME_SPOT_PX / 2 * evidence.pixel, cap_style="square", join_style="mitre")
    return _on_seam(
        seam,
        Kind.OFFSET,
        rank=offset_rank(offset_px, limit_px, in_forest=in_forest),
        easting=shown.easting,
        northing=shown.northing,
        shape=mapping(outline),
        stored_matches=[list(vars(each).values()) for each in stretch],
        figures={
            **{key: getattr(shown, key) for key in ("offset_m", "second_easting", "second_northing")},
            "offset_px": offset_px,
            "largest_px": max(each.offset_m for each in stretch) / seam.pixel_m,
            "limit_px": limit_px,
            "matches": len(stretch),
            "in_forest": in_forest,
        },
    )


def _tone_finding(seam: Seam, step: ToneStep, order: Order) -> Finding:
    rule = order.profile["seams.tone"]
    limits = {"limit_delta_e": "limit", "limit_brightness_levels": "brightness_levels"}
    line = shapely.line_merge(shape(seam.sketch or seam.line))
    return _on_seam(
        seam,
        Kind.TONE_STEP,
        rank=tone_rank(step.delta_e, step.brightness_levels, order),
        easting=step.easting,
        northing=step.northing,
        shape=mapping(min(shapely.get_parts(line), key=Point(step.easting, step.northing).distance)),
        figures={
            "delta_e": step.delta_e,
            "brightness_levels": step.brightness_levels,
            **{name: rule.number(key) for name, key in limits.items() if rule.stated(key)},
        },
    )


def _on_seam(seam: Seam, kind: str, **fields: object) -> Finding:
    return Finding(seam_id=seam.pk, first_id=seam.first_id, second_id=seam.second_id, kind=kind, **fields)
