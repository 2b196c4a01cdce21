/** How a seam is drawn. Width and dashes say what the colour says. */
import type { Grade, SeamSummary } from "../../api/seams";
import { type Tone, toneOf } from "../../components/Badge";
import { _ } from "../../i18n";
import { colourOf, SIGNS } from "../../map/symbols";
import { standingOf } from "./standing";

export interface Look {
  text: string;
  colour: string;
  width: number;
  dash?: number[];
}

export interface Sign {
  text: string;
  colour: string;
  face: string;
  /** Shown however short the seam is on the screen. */
  urgent?: boolean;
}

const DASHED = [6, 9];

/** What is worse comes later, and is drawn on top. */
export const MATCHED: Record<Grade | "blank" | "waiting", Look> = {
  waiting: { text: _("Not inspected yet"), colour: colourOf("open"), width: 1.5, dash: [12, 8] },
  blank: { text: _("Nothing to measure"), colour: colourOf("text"), width: 2.5, dash: [0.1, 7] },
  no_limit: { text: _("No limit stated"), colour: colourOf("accent"), width: 2 },
  within: { text: _("Within limit"), colour: colourOf("good"), width: 2 },
  occasional: { text: _("Allowed now and then"), colour: colourOf("doubtful"), width: 4.5 },
  beyond: { text: _("Over limit"), colour: colourOf("bad"), width: 7.5 },
};

export const OBSERVED: Record<Tone | "lacking", Look> = {
  lacking: { text: _("Lacking observations"), colour: colourOf("open"), width: 3, dash: DASHED },
  open: { text: _("Needs no observations"), colour: colourOf("open"), width: 1.5 },
  good: { text: _("Within limit"), colour: colourOf("good"), width: 3 },
  doubtful: { text: _("Over limit"), colour: colourOf("doubtful"), width: 4.5 },
  bad: { text: _("Fail"), colour: colourOf("bad"), width: 7.5 },
};

export const PEOPLES: Record<Exclude<Tone, "open"> | "lacking" | "waived", Sign> = {
  lacking: { text: _("Lacking observations"), colour: colourOf("open"), face: SIGNS.open },
  waived: { text: _("Waived"), colour: colourOf("open"), face: "⊘" },
  good: { text: _("Within limit"), colour: colourOf("good"), face: SIGNS.good },
  doubtful: { text: _("Over limit"), colour: colourOf("doubtful"), face: SIGNS.doubtful, urgent: true },
  bad: { text: _("Fail"), colour: colourOf("bad"), face: SIGNS.bad, urgent: true },
};

export const matchedLook = ({ automatic }: SeamSummary): Look =>
  MATCHED[automatic ? (automatic.grade ?? "blank") : "waiting"];

export function observedLook(seam: SeamSummary): Look {
  const tone = toneOf(standingOf(seam)[0]);
  return OBSERVED[tone === "open" && seam.lacking ? "lacking" : tone];
}

/** An offset over the limit does not hide that observations are still lacking. */
export function signsOf(seam: SeamSummary): Sign[] {
  const tone = toneOf(standingOf(seam)[0]);
  return [
    ...(tone === "open" ? [] : [PEOPLES[tone]]),
    ...(seam.lacking ? [PEOPLES.lacking] : []),
    ...(seam.waiver ? [PEOPLES.waived] : []),
  ];
}
