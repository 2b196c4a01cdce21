/** What every tab of a delivery's workspace is given. */
import type { Accuracy } from "../api/points";
import type { Delivery, Project, Sheet } from "../api/types";
import type { Imagery, ImageryMap } from "../map/ImageryMap";
import { boundsOf, withoutStrays } from "../map/sheetIndex";

export interface Review {
  map: ImageryMap;
  project: Project;
  delivery: Delivery;
  sheets: Sheet[];
  accuracy: Accuracy;
  /** Call it after a change, to show the new results. */
  refresh: () => Promise<void>;
}

export const mosaicOf = ({ delivery, sheets }: Review): Imagery[] =>
  sheets.length
    ? [{ layer: delivery.layer, revision: delivery.imagery_revision, bounds: boundsOf(sheets) }]
    : [];

export const aloneOf = ({ delivery }: Review, sheet: Sheet): Imagery[] => [
  { layer: sheet.layer, revision: delivery.imagery_revision, bounds: sheet.bounds },
];

export function showAll({ map, sheets }: Review): void {
  if (sheets.length) map.fit(boundsOf(withoutStrays(sheets)));
}
