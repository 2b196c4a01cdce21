/** Squares that stand for many sheets, each in bands as high as its statuses' shares. */
import type Feature from "ol/Feature";
import { fromExtent } from "ol/geom/Polygon";
import { Fill, Stroke, Style } from "ol/style";
import type { Block } from "../api/types";
import { feature } from "./symbols";

export const STATUSES = ["accepted", "rejected", "to_review", "missing"] as const;
export type BlockStatus = (typeof STATUSES)[number];
// One rejected sheet among hundreds must still show.
const LEAST_SHARE = 0.08;

export function blockFeatures(
  blocks: Block[],
  fillOf: (status: BlockStatus) => string,
  border: string,
): Feature[] {
  const fills = STATUSES.map((status) => new Style({ fill: new Fill({ color: fillOf(status) }) }));
  const outline = new Style({ stroke: new Stroke({ color: border, width: 1 }), zIndex: 1 });
  return blocks.flatMap(({ bounds, counts }) => {
    const [west, south, east, north] = bounds;
    const all = Object.values(counts).reduce((sum, count) => sum + count);
    const shares = STATUSES.map((status) =>
      counts[status] ? Math.max(LEAST_SHARE, counts[status] / all) : 0,
    );
    const height = (north - south) / shares.reduce((sum, share) => sum + share);
    let top = south;
    const bands = shares.flatMap((share, index) => {
      const bottom = top;
      top += share * height;
      return share ? [feature(fromExtent([west, bottom, east, top]), fills[index] ?? [])] : [];
    });
    return [...bands, feature(fromExtent(bounds), outline)];
  });
}
