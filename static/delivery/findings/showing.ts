/** How a finding is put on the map. */
import type Feature from "ol/Feature";
import Point from "ol/geom/Point";
import type { Finding } from "../../api/findings";
import type { Position } from "../../api/types";
import type { Imagery, ImageryMap } from "../../map/ImageryMap";
import type { PixelGrid } from "../../map/pixelGrid";
import { colourOf, crosshair, feature, line } from "../../map/symbols";
import { geometryOf } from "../defects/marks";

export const placeOf = ({ easting, northing }: Finding): Position => [easting, northing];

export const isSuperseded = ({ sheets }: Finding): boolean => sheets.some((each) => !each.current);

export const flicks = (finding: Finding): boolean => finding.seam_kind === "overlap";

/** The first sheet's, so that the view stands still while the two are flicked. */
export function gridFor({ sheets: [{ bounds, pixel }] }: Finding): PixelGrid {
  return { easting: bounds[0], northing: bounds[3], pixel };
}

/** `side` counts in the finding's sheets. Those of a butt joint are both shown. */
export const imageryOf = (finding: Finding, side = 0): Imagery[] =>
  finding.sheets.map(({ layer, revision, bounds }, index) => ({
    layer,
    revision,
    bounds,
    opacity: flicks(finding) && index !== side ? 0 : 1,
  }));

export function prefetch(map: ImageryMap, finding: Finding): void {
  map.prefetch(imageryOf(finding), gridFor(finding), placeOf(finding), 1);
}

/** A tone step's line is a few dots, or it would hide the step. */
export function marksOf(finding: Finding, side: number): Feature[] {
  const accent = colourOf("accent");
  const dash = { offset: [4, 8], tone_step: [1, 24] }[finding.kind as string];
  const outline = feature(geometryOf(finding.shape), line(accent, 2, { dash }));
  if (finding.kind !== "offset") return [outline];
  const marks: Position[] = [
    placeOf(finding),
    [finding.figures.second_easting, finding.figures.second_northing],
  ];
  const shown = marks.filter((_mark, index) => !flicks(finding) || index === side);
  return [outline, ...shown.map((mark) => feature(new Point(mark), crosshair(accent)))];
}
