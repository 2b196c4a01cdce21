/** What every tab of a delivery's workspace is given. */
import { get } from "../api/client";
import type { Accuracy } from "../api/points";
import { useResource } from "../api/resource";
import type { Block, Delivery, DeliveryIndex, Project, Sheet } from "../api/types";
import type { Imagery, ImageryMap } from "../map/ImageryMap";
import { getUnlessBlank } from "../map/inView";
import { gridOf, type PixelGrid } from "../map/pixelGrid";
import { boundsOf, withoutStrays } from "../map/sheetIndex";

export interface Review {
  map: ImageryMap;
  project: Project;
  delivery: Delivery;
  /** Of the whole delivery. */
  index: DeliveryIndex;
  /** All of a small delivery's. Of a large one, those in `bbox`, or none while `blocks` stand for them. */
  sheets: Sheet[];
  blocks: Block[];
  bbox?: string;
  accuracy: Accuracy;
  /** Changes whenever the sheets may have. */
  revision: string;
  /** Call it after a change, to show the new results. */
  refresh: () => Promise<void>;
}

export const sheetCount = ({ counts }: Delivery): number =>
  counts.to_review + counts.accepted + counts.rejected;

export const mosaicOf = ({ delivery, index: { bounds } }: Review): Imagery[] =>
  bounds ? [{ layer: delivery.layer, revision: delivery.imagery_revision, bounds }] : [];

export const mosaicGrid = ({ index: { first } }: Review): PixelGrid | undefined =>
  first ? gridOf(first) : undefined;

export const aloneOf = ({ delivery }: Review, sheet: Sheet): Imagery[] => [
  { layer: sheet.layer, revision: delivery.imagery_revision, bounds: sheet.bounds },
];

export function showAll({ map, index }: Review): void {
  if (index.bounds) map.fit(boundsOf(withoutStrays([...index.sheets, ...index.blocks])));
}

/** Also one that is out of view. */
export const getSheet = async ({ sheets }: Review, id: number): Promise<Sheet> =>
  sheets.find((each) => each.id === id) ?? get<Sheet>(`sheet-versions/${id}/`);

export function useSheet({ sheets }: Review, id: number | undefined): Sheet | undefined {
  const listed = sheets.find((each) => each.id === id);
  const loaded = useResource(getUnlessBlank<Sheet>, id && !listed ? `sheet-versions/${id}/` : "").value;
  return listed ?? loaded;
}
