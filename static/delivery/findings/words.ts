/** The words for findings, and how each stands. */
import type { Finding, FindingState } from "../../api/findings";
import type { Meaning } from "../../components/Badge";
import { amount, exact, metres, number, pixels } from "../../format";
import { _ } from "../../i18n";

export const KINDS: Record<Finding["kind"], string> = {
  offset: _("Seam offset"),
  tone_step: _("Tone step"),
  smear: _("Smear"),
  blur: _("Blur"),
  doubled: _("Doubled content"),
  cloud: _("Cloud"),
  glare: _("Glare"),
  void: _("Void"),
  misregistered: _("Bands out of register"),
  upsampled: _("Upsampled from coarser pixels"),
};

export const STATES: Record<FindingState, [Meaning, string]> = {
  awaiting: ["warn", _("To confirm or dismiss")],
  confirmed: ["fail", _("Confirmed by a reviewer")],
  dismissed: ["pass", _("Dismissed by a reviewer")],
  observed: ["not_measured", _("Observed by hand")],
};

/** The one figure by which it is ranked. */
export function figureOf(finding: Finding): string {
  if (finding.kind === "offset") return pixels(finding.figures.offset_px);
  if (finding.kind !== "tone_step") return _("score %(score)s", { score: number(finding.figures.score, 2) });
  const { delta_e, limit_delta_e = Infinity, brightness_levels } = finding.figures;
  return delta_e > limit_delta_e
    ? amount(delta_e, "ΔE", 1)
    : amount(Math.abs(brightness_levels), _("levels"), 1);
}

export function factsOf(finding: Finding): string {
  const atMost = (limit: number | undefined, unit: string): string =>
    limit === undefined ? "" : ` (${_("limit %(limit)s", { limit: exact(limit, unit) })})`;
  if (finding.kind === "offset") {
    const { offset_px, offset_m, largest_px, limit_px, matches, in_forest } = finding.figures;
    return [
      pixels(offset_px) + atMost(limit_px, "px"),
      metres(offset_m),
      matches > 1 &&
        _("matches in this stretch: %(n)s, up to %(largest)s", { n: matches, largest: pixels(largest_px) }),
      in_forest && _("in a forest zone, where it only warns"),
    ]
      .filter(Boolean)
      .join(" · ");
  }
  if (finding.kind === "tone_step") {
    const { delta_e, limit_delta_e, brightness_levels, limit_brightness_levels } = finding.figures;
    const step = amount(Math.abs(brightness_levels), _("levels"), 1);
    return [
      amount(delta_e, "ΔE", 1) + atMost(limit_delta_e, "ΔE"),
      _("brightness %(step)s", { step }) + atMost(limit_brightness_levels, _("levels")),
    ].join(" · ");
  }
  const { width_px, height_px } = finding.figures;
  return `${number(width_px)} × ${amount(height_px, "px", 0)} · ${figureOf(finding)}`;
}
