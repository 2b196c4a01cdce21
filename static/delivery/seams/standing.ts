import type { Grade, Offset, Origin, SeamSummary } from "../../api/seams";
import type { Meaning } from "../../components/Badge";
import { metres, pixels } from "../../format";
import { _, ngettext } from "../../i18n";

type Standing = [Meaning, string];

const GRADES: Record<Grade, Standing> = {
  within: ["pass", _("Within limit")],
  no_limit: ["not_measured", _("No limit stated")],
  occasional: ["warn", _("Over limit")],
  beyond: ["fail", _("Fail")],
};
const IN_FOREST: Standing = ["warn", _("Over limit, in forest")];

export const KINDS: Record<SeamSummary["kind"], string> = {
  overlap: _("Overlap"),
  butt: _("Butt joint"),
  seamline: _("Seamline"),
};

export const ORIGINS: Record<Origin, string> = {
  marked: _("marked by hand"),
  snapped: _("snapped to the machine's match"),
  matched: _("the machine's match, confirmed"),
};

export const bothUnits = (px: number | null, m: number | null): string => `${pixels(px)} (${metres(m)})`;

/** Until a person confirms it, a match can only warn. */
export function matchedGradeOf(grade: Grade, settled: boolean): Standing {
  if (grade === "within" || grade === "no_limit") return GRADES[grade];
  return settled ? ["not_measured", _("Settled by a reviewer")] : GRADES.occasional;
}

export const restsOnMatches = (seam: SeamSummary): boolean =>
  Boolean(seam.automatic?.stands_in) && !seam.lacking;

export const gradeOf = ({ grade, in_forest }: Offset): Standing =>
  in_forest && (grade === "occasional" || grade === "beyond") ? IN_FOREST : GRADES[grade];

export const lackOf = (seam: SeamSummary): string =>
  ngettext("Lacks %(n)s observation", "Lacks %(n)s observations", seam.lacking);

/** The one thing to know about an edge: its worst offset, or else what it lacks. */
export function standingOf(seam: SeamSummary): Standing {
  const grades = seam.observations.map(gradeOf);
  const worst = [GRADES.beyond, GRADES.occasional, IN_FOREST].find((grade) => grades.includes(grade));
  if (worst) return worst;
  if (seam.lacking) return ["not_measured", lackOf(seam)];
  if (seam.waiver) return ["not_measured", _("Waived")];
  if (restsOnMatches(seam)) return ["not_measured", _("Matches count")];
  return grades[0] ?? ["not_measured", _("Not measured")];
}
