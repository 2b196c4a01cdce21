/** Seams as features. Thousands share a few styles, and a seam is cut into stretches only once it is large. */
import type Feature from "ol/Feature";
import MultiLineString from "ol/geom/MultiLineString";
import Point from "ol/geom/Point";
import type { Style } from "ol/style";
import type { SeamSummary } from "../../api/seams";
import type { Position } from "../../api/types";
import { feature, label, line } from "../../map/symbols";
import { MeasuredLine } from "./along";
import { type Look, MATCHED, matchedLook, OBSERVED, observedLook, type Sign, signsOf } from "./looks";

export type Subject = "matched" | "observed";

// A seam this short on the screen is drawn thin and whole, or thousands would hide the mosaic.
const SHORT_PX = 60;
const THINNING = 0.45;
const SIGN_STEP_PX = 22;
// Beside the line, so that a sign hides no stretch of it.
const SIGN_SHIFT_PX = 15;
const RANKS = [...Object.values(MATCHED), ...Object.values(OBSERVED)];

function stroke(look: Look, scale = 1, geometry?: MultiLineString): Style[] {
  const dash = look.dash?.map((each) => each * Math.sqrt(scale));
  const styles = line(look.colour, look.width * scale, { dash, geometry });
  for (const [layer, style] of styles.entries()) {
    style.setZIndex(2 * RANKS.indexOf(look) + layer);
    // A round end would cover a short stretch beside it.
    if (!dash) style.getStroke()?.setLineCap("butt");
  }
  return styles;
}

const THIN = new Map(RANKS.map((look) => [look, stroke(look, THINNING)]));

export function seamFeature(seam: SeamSummary, subject: Subject, metresPerUnit: number): Feature {
  const look = subject === "matched" ? matchedLook(seam) : observedLook(seam);
  const signs = signsOf(seam);
  let short: Style[] | undefined;
  let long: Style[] | undefined;
  function style(_feature: unknown, resolution: number): Style[] {
    if (seam.length_m / metresPerUnit / resolution < SHORT_PX) {
      const urgent = subject === "matched" ? signs.filter((sign) => sign.urgent) : [];
      short ??= [...(THIN.get(look) ?? []), ...marks(seam, urgent)];
      return short;
    }
    long ??= [...((subject === "matched" && stretches(seam)) || stroke(look)), ...marks(seam, signs)];
    return long;
  }
  return feature(new MultiLineString(seam.line.coordinates), style, seam.id);
}

function stretches(seam: SeamSummary): Style[] | undefined {
  const measured = new MeasuredLine(seam.line);
  return seam.automatic?.course.flatMap(([from, to, grade]) => {
    const corners = measured.between(from * measured.length, to * measured.length);
    return stroke(MATCHED[grade ?? "blank"], 1, new MultiLineString(corners));
  });
}

function marks(seam: SeamSummary, signs: Sign[]): Style[] {
  if (!signs.length) return [];
  const middle = new Point(middleOf(seam));
  return signs.map((sign, index) => {
    const style = label(sign.face, sign.colour, -SIGN_SHIFT_PX, middle);
    style.getText()?.setOffsetX(SIGN_SHIFT_PX + index * SIGN_STEP_PX);
    style.setZIndex(2 * RANKS.length);
    return style;
  });
}

function middleOf(seam: SeamSummary): Position {
  const measured = new MeasuredLine(seam.line);
  return measured.at(measured.length / 2);
}
