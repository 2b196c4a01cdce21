/** What can be compared with the sheet in view, and which of it to start with. */
import { getIntersection, intersects } from "ol/extent";
import { get } from "../../api/client";
import type { Bounds, Position } from "../../api/types";
import type { Offer } from "../../api/viewing";
import type { Imagery, ImageryMap } from "../../map/ImageryMap";
import { sheetsAt } from "../../map/sheetIndex";
import type { Review } from "../review";

export const versionOf = (layer: string): number | undefined =>
  Number(/^sheet-(\d+)$/.exec(layer)?.[1]) || undefined;

/** Of the tab's layers, the one in full view. */
export const foremost = (own: Imagery[]): Imagery | undefined =>
  own.findLast((each) => (each.opacity ?? 1) === 1);

/** For the sheet shown alone, or else the one at the middle of the map. */
export function offersPath({ map, delivery, sheets }: Review): string {
  const { centre } = map.viewpoint;
  const sheet =
    versionOf(foremost(map.own)?.layer ?? "") ?? (sheetsAt(sheets, centre)[0] ?? nearest(sheets, centre))?.id;
  return `deliveries/${delivery.id}/comparisons/${sheet ? `?sheet=${sheet}` : ""}`;
}

function nearest<T extends { bounds: Bounds }>(things: T[], [easting, northing]: Position): T | undefined {
  const away = ({ bounds: [west, south, east, north] }: T): number =>
    Math.hypot((west + east) / 2 - easting, (south + north) / 2 - northing);
  return things.reduce<T | undefined>(
    (best, each) => (best && away(best) <= away(each) ? best : each),
    undefined,
  );
}

/** The last choice if it is still on offer, or else the earlier version, the nearest neighbour, a delivery. */
export async function likeliestOffer(review: Review, last: string | undefined): Promise<Offer | undefined> {
  const offers = await get<Offer[]>(offersPath(review));
  const neighbours = offers.filter((each) => each.kind === "neighbour");
  return (
    offers.find((each) => each.layer === last) ??
    offers.find((each) => each.kind === "version") ??
    nearest(neighbours, review.map.viewpoint.centre) ??
    offers[0]
  );
}

/** A neighbour is compared at the shared edge, so go to the nearest place on that. */
export function bringIntoView(map: ImageryMap, { kind, bounds }: Offer): void {
  if (kind !== "neighbour") return;
  const own = foremost(map.own)?.bounds;
  const [west = 0, south = 0, east = 0, north = 0] =
    own && intersects(own, bounds) ? getIntersection(own, bounds) : bounds;
  const [easting, northing] = map.viewpoint.centre;
  const onEdge: Position = [
    Math.min(east, Math.max(west, easting)),
    Math.min(north, Math.max(south, northing)),
  ];
  map.magnify(map.magnification, onEdge);
}
