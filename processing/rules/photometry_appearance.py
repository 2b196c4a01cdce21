"""Photometric rules beyond the bands' histograms: luminance, contrast, noise, hue and patches."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean, median_low

from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.photometry.appearance import Summary
from processing.photometry.comparison import Comparison, NoiseChange
from processing.photometry.hue import has_hue, hue_distance
from processing.photometry.luminance import STEPS, LuminanceStatistics, luminance_statistics
from processing.photometry.patches import HIGHLIGHT, NEUTRAL, SHADOW, UNIFORM, PatchValues
from processing.rules.checks import Check, at_most
from processing.rules.order import Order
from processing.rules.photometry import beyond_depth, on_luminance
from processing.rules.profile import Rule

NOT_YET = message(_("The sheet is waiting to be measured."))
NO_SOURCE = message(_("No source covers this sheet, and no patches are paired for this check."))


@dataclass(frozen=True)
class Evidence:
    """All that was measured for one sheet."""

    summary: Summary | None = None
    luminance: Sequence[int] = ()  # needed only where `needs_luminance`
    comparison: Comparison | None = None
    patches: Sequence[PatchValues] = ()
    neighbours: Sequence[Summary] = ()
    awaits_comparison: bool = False
    obstacle: Message = NOT_YET  # why there is no summary


def needs_luminance(order: Order) -> bool:
    return bool(_luminance_rules(order))


def judge_appearance(evidence: Evidence, order: Order) -> list[Check]:
    profile = order.profile
    return profile.in_force(
        *_judge_luminance(evidence, order),
        judge_contrast(evidence, order),
        judge_noise(evidence, order),
        judge_hue(evidence, order),
        _neutral(profile["photometry.neutral"], evidence.patches, order),
        _uniform(profile["photometry.uniform"], evidence.patches),
    )


def judge_contrast(evidence: Evidence, order: Order) -> Check:
    rule = order.profile["photometry.contrast"]
    limit, auto = rule.number("change_share"), evidence.comparison or Comparison()
    zones = []
    for kind, automatic in ((SHADOW, auto.shadows), (HIGHLIGHT, auto.highlights)):
        marked = [
            patch.contrast.change for patch in evidence.patches if patch.kind == kind and patch.contrast
        ]
        changes = [*([automatic.change] if automatic else []), *([fmean(marked)] if marked else [])]
        zones.append(max(changes, key=abs, default=None))
    shadows, highlights = zones
    worst = max((abs(change) for change in zones if change is not None), default=None)
    if worst is not None and (not at_most(worst, limit) or not evidence.awaits_comparison):
        within = at_most(worst, limit)
        if shadows is not None and highlights is not None:
            template = _("Shadows %(shadows).1f %%, highlights %(highlights).1f %%, against the source.")
            note = message(template, shadows=100 * shadows, highlights=100 * highlights)
            if min(shadows, highlights) > 0 and not at_most(worst, limit / 2):
                note = message(_("%(changes)s A rise in both hints at oversharpening."), changes=note)
            compared = (auto.shadows, *(patch.contrast for patch in evidence.patches))
            if any(each.curved for each in compared if each):
                template = _("%(changes)s The tone curve between their bit depths is not counted.")
                note = message(template, changes=note)
            return rule.check(rule.verdict(within), worst, limit, "share", note)
        note = message(
            _("Only shadows are compared.") if highlights is None else _("Only highlights are compared.")
        )
        verdict = "not_measured" if within else rule.verdict(False)
        return rule.check(verdict, worst, limit, "share", note, may_bind=not within)
    note, summary = _why_not_compared(evidence), evidence.summary
    if summary and summary.shadow_contrast is not None and summary.highlight_contrast is not None:
        template = _("%(cause)s The sheet's own: shadows %(shadows).1f %%, highlights %(highlights).1f %%.")
        own = {"shadows": 100 * summary.shadow_contrast, "highlights": 100 * summary.highlight_contrast}
        note = message(template, cause=note, **own)
    return rule.check("not_measured", None, limit, "share", note, may_bind=evidence.awaits_comparison)


def judge_noise(evidence: Evidence, order: Order) -> Check:
    rule = order.profile["photometry.noise"]
    rise = rule.number("rise_share")
    found = [evidence.comparison.noise] if evidence.comparison and evidence.comparison.noise else []
    if marked := [patch.noise for patch in evidence.patches if patch.noise]:
        chance = sum(each.chance**2 for each in marked) ** 0.5 / len(marked)
        found.append(NoiseChange(fmean(e.source for e in marked), fmean(e.sheet for e in marked), chance))
    if found:
        worst = max(found, key=lambda each: each.change - each.uncertainty)
        limit = round(rise + worst.uncertainty, 3)
        template = _(
            "%(sheet).2f levels; %(source).2f in the source. The limit allows for rounding and chance."
        )
        note = message(template, sheet=worst.sheet, source=worst.source)
        return rule.check(rule.verdict(at_most(worst.change, limit)), worst.change, limit, "share", note)
    note = _why_not_compared(evidence)
    if evidence.summary and evidence.summary.noise is not None:
        note = message(
            _("%(cause)s The sheet's own: %(noise).2f levels."), cause=note, noise=evidence.summary.noise
        )
    return rule.check("not_measured", None, rise, "share", note, may_bind=evidence.awaits_comparison)


def judge_hue(evidence: Evidence, order: Order) -> Check:
    """The value is the difference from the neighbours; or the continuity, where that decides."""
    rule, summary = order.profile["photometry.hue"], evidence.summary
    most, least = rule.number("neighbours_deg"), rule.number("least_continuity")
    if summary is None:
        return rule.check("not_measured", None, most, "°", evidence.obstacle)
    if summary.dominant_hue_deg is None or summary.hue_continuity is None:
        return rule.check("not_measured", None, most, "°", message(_("The sheet is grey.")), may_bind=False)
    difference = hue_difference(summary, evidence.neighbours)
    figures = {"hue": summary.dominant_hue_deg, "continuity": 100 * summary.hue_continuity}
    note = message(_("Dominant hue %(hue).0f°, continuity %(continuity).0f %%."), **figures)
    continuous = at_most(least, summary.hue_continuity)
    if difference is None:
        note = message(_("%(figures)s It has no neighbour to be compared with."), figures=note)
    elif continuous or not at_most(difference, most):
        note = message(_("%(figures)s The value is its difference from the neighbours."), figures=note)
        return rule.check(rule.verdict(at_most(difference, most)), difference, most, "°", note)
    return rule.check(rule.verdict(continuous), summary.hue_continuity, [least, 1.0], "share", note)


def hue_difference(summary: Summary, neighbours: Sequence[Summary]) -> float | None:
    """The lower median, so that a sheet stands out only if it differs from most of them."""
    alike = [other for other in neighbours if other.shown == summary.shown and has_hue(other.hues)]
    if not (alike and has_hue(summary.hues)):
        return None
    return median_low(hue_distance(summary.hues, other.hues) for other in alike)


def imbalance(patch: PatchValues, order: Order) -> float:
    """Between a patch's highest and lowest band, as a share of what the profile names."""
    if order.profile["photometry.neutral"].settings["of"] == "levels":
        return float(patch.imbalance_levels / 2 ** (order.bit_depth if patch.deep else 8))
    return patch.imbalance_levels / fmean(patch.means.values())


def _why_not_compared(evidence: Evidence) -> Message:
    if evidence.awaits_comparison:
        return message(_("The comparison with the source is under way."))
    if evidence.comparison:
        return evidence.comparison.obstacle or message(_("The source has too little ground fit for this."))
    return NO_SOURCE if evidence.summary else evidence.obstacle


def _luminance_rules(order: Order) -> list[Rule]:
    rules = [order.profile[f"photometry.{name}"] for name in ("spread", "clipping")]
    rules = [*filter(on_luminance, rules), order.profile["photometry.peak"]]
    return [rule for rule in rules if rule.settings["mode"] != "off"]


def _judge_luminance(evidence: Evidence, order: Order) -> list[Check]:
    rules, summary = _luminance_rules(order), evidence.summary
    bits = summary.bits(order.bit_depth) if summary else None
    if not (rules and bits):
        note = beyond_depth(order) if summary else evidence.obstacle
        return [rule.check("not_measured", None, None, note=note) for rule in rules]
    statistics = luminance_statistics(evidence.luminance, 2**bits)
    judges = {"photometry.spread": _spread, "photometry.clipping": _clipping, "photometry.peak": _peak}
    return [judges[rule.id](rule, statistics) for rule in rules]


def _spread(rule: Rule, statistics: LuminanceStatistics) -> Check:
    least, most, share = rule.number("least_share"), rule.number("most_share"), statistics.spread
    verdict = rule.verdict(at_most(least, share) and at_most(share, most))
    return rule.check(verdict, share, [least, most], "share", message(_("Of luminance.")))


def _clipping(rule: Rule, statistics: LuminanceStatistics) -> Check:
    steps, limit = int(rule.number("end_levels")), rule.number("under_share")
    low, high = statistics.end_shares(steps)
    template = _("Luminance: %(low).3f %% in the lowest %(levels)d levels, %(high).3f %% in the highest.")
    note = message(template, low=100 * low, high=100 * high, levels=steps * statistics.levels // STEPS)
    return rule.check(rule.verdict(max(low, high) < limit), max(low, high), limit, "share", note)


def _peak(rule: Rule, statistics: LuminanceStatistics) -> Check:
    off, limit = abs(statistics.peak / (STEPS / 2) - 1), rule.number("within_share")
    note = message(_("Luminance peaks at %(peak)d of 256."), peak=statistics.peak)
    return rule.check(rule.verdict(at_most(off, limit)), off, limit, "share", note)


def _neutral(rule: Rule, patches: Sequence[PatchValues], order: Order) -> Check:
    shares = [imbalance(patch, order) for patch in patches if patch.kind == NEUTRAL]
    limit = rule.number("within_share")
    if not shares:
        note = message(_("No neutral patch is marked."))
        return rule.check("not_measured", None, limit, "share", note, may_bind=False)
    return rule.check(rule.verdict(at_most(max(shares), limit)), max(shares), limit, "share")


def _uniform(rule: Rule, patches: Sequence[PatchValues]) -> Check:
    ratios, limit = (
        [patch.signal_to_noise for patch in patches if patch.kind == UNIFORM],
        rule.number("above"),
    )
    if not ratios:
        note = message(_("No uniform patch is marked."))
        return rule.check("not_measured", None, limit, "×", note, may_bind=False)
    return rule.check(rule.verdict(not at_most(min(ratios), limit)), min(ratios), limit, "×")
