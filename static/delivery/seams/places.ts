/** Where on a seam to look, and how it is shown there. */
import type { Seam, SeamSummary } from "../../api/seams";
import type { Position, Sheet } from "../../api/types";
import type { Imagery } from "../../map/ImageryMap";
import { gridOf } from "../../map/pixelGrid";
import type { Review } from "../review";

export const SIDES = ["first", "second"] as const;
export type Side = (typeof SIDES)[number];

export const MAGNIFICATION = 4;
// Across a butt joint the other sheet stays in view, faint, to show what continues.
const FAINT = 0.4;

export const otherThan = (side: Side): Side => (side === "first" ? "second" : "first");

export const sheetOf = ({ sheets }: Review, seam: Seam): Sheet | undefined =>
  sheets.find((each) => each.id === seam.first.id || each.id === seam.second.id);

export function imageryOf({ delivery }: Review, seam: Seam, shown: Side): Imagery[] {
  const behind = seam.kind === "butt" ? FAINT : 0;
  return (seam.kind === "seamline" ? [shown] : SIDES).map((side) => ({
    layer: seam[side].layer,
    revision: delivery.imagery_revision,
    opacity: side === shown ? 1 : behind,
  }));
}

export const placesObserved = (seam: Seam): Position[] =>
  seam.observations.map((each) => [each.first_easting, each.first_northing]);

/** The middle of the longest stretch that has no observation. */
export function placeToLook({ line }: SeamSummary, observed: Position[]): Position {
  let length = 0;
  const segments = line.coordinates.flatMap((points) =>
    points.slice(1).map((to, index) => {
      const from = points[index] ?? to;
      const [start, size] = [length, Math.hypot(to[0] - from[0], to[1] - from[1])];
      length += size;
      const [east, north] = [(to[0] - from[0]) / (size || 1), (to[1] - from[1]) / (size || 1)];
      const at = (along: number): Position => [from[0] + east * along, from[1] + north * along];
      const nearest = ([easting, northing]: Position): { along: number; away: number } => {
        const along = Math.min(size, Math.max(0, (easting - from[0]) * east + (northing - from[1]) * north));
        return { along: start + along, away: Math.hypot(at(along)[0] - easting, at(along)[1] - northing) };
      };
      return { start, at, nearest };
    }),
  );
  const taken = observed.map(
    (place) => segments.map((each) => each.nearest(place)).reduce((a, b) => (b.away < a.away ? b : a)).along,
  );
  const stops = [0, ...taken.toSorted((a, b) => a - b), length];
  const [from, to] = stops
    .slice(1)
    .map((stop, index) => [stops[index] ?? 0, stop] as const)
    .reduce((a, b) => (b[1] - b[0] > a[1] - a[0] ? b : a));
  const middle = (from + to) / 2;
  const segment = segments.findLast((each) => each.start <= middle);
  return segment?.at(middle - segment.start) ?? [0, 0];
}

/** A finished seam opens at its worst offset. */
export function openingPlace(seam: Seam): Position {
  const [worst] = seam.observations.toSorted((a, b) => b.offset_m - a.offset_m);
  return worst && !seam.lacking
    ? [worst.first_easting, worst.first_northing]
    : placeToLook(seam, placesObserved(seam));
}

export function prefetch(review: Review, seam: Seam, place: Position): void {
  const sheet = sheetOf(review, seam);
  if (sheet) review.map.prefetch(imageryOf(review, seam, "first"), gridOf(sheet), place, MAGNIFICATION);
}
