import type { Observation, Seam } from "../../api/seams";
import type { Meaning } from "../../components/Badge";
import { _, ngettext } from "../../i18n";

export const GRADES: Record<Observation["grade"], [Meaning, string]> = {
  within: ["pass", _("Within limit")],
  occasional: ["warn", _("Over limit")],
  beyond: ["fail", _("Fail")],
};

export const nameOf = (seam: Seam): string => `${seam.first.name} / ${seam.second.name}`;

export const kindOf = (seam: Seam): string => (seam.kind === "overlap" ? _("Overlap") : _("Butt joint"));

export const lackOf = (seam: Seam): string =>
  ngettext("Lacks %(n)s observation", "Lacks %(n)s observations", seam.lacking);

/** The one thing to know about an edge: its worst offset, or else what it lacks. */
export function standingOf(seam: Seam): [Meaning, string] {
  const worst = (["beyond", "occasional"] as const).find((grade) =>
    seam.observations.some((each) => each.grade === grade),
  );
  if (worst) return GRADES[worst];
  if (seam.lacking) return ["not_measured", lackOf(seam)];
  return seam.waiver ? ["not_measured", _("Waived")] : GRADES.within;
}
