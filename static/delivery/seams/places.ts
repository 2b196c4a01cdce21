/** Where on a seam to look, and how it is shown there. */
import { boundingExtent, buffer, getSize } from "ol/extent";
import type { Match, Place, Seam, WholeSeam } from "../../api/seams";
import type { Bounds, Position } from "../../api/types";
import type { Imagery, ImageryMap } from "../../map/ImageryMap";
import { gridOf } from "../../map/pixelGrid";
import type { Review } from "../review";
import { distance, MeasuredLine } from "./along";

export const SIDES = ["first", "second"] as const;
export type Side = (typeof SIDES)[number];

export const MAGNIFICATION = 4;
// Across a butt joint the other sheet stays in view, faint, to show what continues.
const FAINT = 0.4;
// Nearer to an observation, a match shows the feature that was marked already.
const APART_PX = 48;
const ALIKE_PX = 0.25;
const MARGIN_SHARE = 0.06;

export const otherThan = (side: Side): Side => (side === "first" ? "second" : "first");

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

export const placeOf = ({ easting, northing }: Place): Position => [easting, northing];

export const largestMatch = ({ found }: Pick<WholeSeam, "found">): Match | undefined =>
  found?.matches.reduce<Match | undefined>((a, b) => (a && a.offset_m >= b.offset_m ? a : b), undefined);

/** The longest stretch that has no observation: at a match near its middle, or else at the middle. */
export function placeToLook(
  seam: WholeSeam,
  observed: Position[],
  matches = seam.found?.matches ?? [],
): Position {
  const line = new MeasuredLine(seam.line);
  const stops = [0, ...observed.map((place) => line.locate(place)).toSorted((a, b) => a - b), line.length];
  const [from, to] = stops
    .slice(1)
    .map((stop, index) => [stops[index] ?? 0, stop] as const)
    .reduce((a, b) => (b[1] - b[0] > a[1] - a[0] ? b : a));
  const middle = line.at((from + to) / 2);
  const apart = (APART_PX * seam.pixel_m * line.length) / seam.length_m;
  const cost = (match: Match): number => distance(placeOf(match), middle) / (1 + match.strength);
  const [best] = matches
    .filter((match) => observed.every((place) => distance(place, placeOf(match)) > apart))
    .toSorted((a, b) => cost(a) - cost(b));
  return best ? placeOf(best) : middle;
}

/** The worst that nobody has settled, with those over the limit that only noise sets apart from it. */
function awaitingMatches({ automatic, found, pixel_m }: WholeSeam): Match[] {
  const worstM = automatic?.awaiting_m;
  if (!worstM || !found) return [];
  const alike = ({ offset_m }: Match): boolean =>
    offset_m <= worstM && offset_m >= worstM - ALIKE_PX * pixel_m;
  return found.matches.filter((match) => match.grade !== "within" && alike(match));
}

/** A match over the limit comes first, until somebody has dealt with it. A finished seam opens at its worst. */
export function openingPlace(seam: WholeSeam): Position {
  const [worst] = seam.observations.toSorted((a, b) => b.offset_m - a.offset_m);
  const largest = largestMatch(seam);
  const awaiting = awaitingMatches(seam);
  if (awaiting.length) return placeToLook(seam, [], awaiting);
  if (largest && !worst && !seam.lacking) return placeOf(largest);
  return worst && !seam.lacking
    ? [worst.first_easting, worst.first_northing]
    : placeToLook(seam, placesObserved(seam));
}

export function showWhole(map: ImageryMap, { line, found }: WholeSeam): void {
  const tried = found ? [...found.matches, ...found.unmatched].map(placeOf) : [];
  const extent = boundingExtent([...line.coordinates.flat(), ...tried]);
  map.fit(buffer(extent, Math.max(...getSize(extent)) * MARGIN_SHARE) as Bounds);
}

export function prefetch(review: Review, seam: WholeSeam, place: Position): void {
  review.map.prefetch(imageryOf(review, seam, "first"), gridOf(seam.sheet), place, MAGNIFICATION);
}
