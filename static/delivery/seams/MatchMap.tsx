/** A seam's matches: enlarged arrows from afar, and close up one wide ring, which leaves the pixels free. */
import type Feature from "ol/Feature";
import MultiLineString from "ol/geom/MultiLineString";
import MultiPoint from "ol/geom/MultiPoint";
import Point from "ol/geom/Point";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Grade, Match, Matches } from "../../api/seams";
import type { Position } from "../../api/types";
import { exact, pixels } from "../../format";
import { _ } from "../../i18n";
import { useOverlay } from "../../map/hooks";
import type { ImageryMap } from "../../map/ImageryMap";
import { colourOf, feature, label, line, ring } from "../../map/symbols";
import type { Review } from "../review";
import { distance } from "./along";
import { Legend } from "./Legend";
import { MATCHED } from "./looks";
import { largestMatch, placeOf } from "./places";

const CLOSE_MAGNIFICATION = 3;
const RING_PX = 72;
const KEY_PX = 28;
const BARB_SHARE = 0.3;
// The offset that an arrow of KEY_PX stands for: the first under which no arrow is over twice as long.
const KEY_OFFSETS_PX = [1, 2, 5, 10, 20];
const WIDTHS: Record<Grade, number> = { within: 1.5, no_limit: 1.5, occasional: 2.5, beyond: 3.5 };

interface Props {
  review: Review;
  found: Matches;
}

export function MatchMap({ review: { map }, found }: Props): VNode | null {
  const { close, nearest } = useZoom(map, found);
  const largest = largestMatch({ found })?.offset_px ?? 0;
  const keyOffsetPx = KEY_OFFSETS_PX.find((each) => largest <= 2 * each) ?? Math.ceil(largest);
  useOverlay(
    map,
    useMemo(() => (close ? ringed(nearest) : arrows(found, KEY_PX / keyOffsetPx)), [found, close, nearest]),
  );
  if (close || !found.tried) return null;
  return (
    <Legend map={map}>
      <strong>{_("Measured by the machine")}</strong>
      <ul>
        <li>
          <svg width="36" height="14" aria-hidden="true">
            <path d={`M4 7h${KEY_PX}m-7 -4l7 4l-7 4`} stroke="currentcolor" stroke-width="1.5" />
          </svg>
          {_("Offset of %(length)s, enlarged", { length: exact(keyOffsetPx, "px") })}
        </li>
        <li>
          <svg width="36" height="14" aria-hidden="true">
            <path d="M15 4l6 6m0 -6l-6 6" stroke="currentcolor" stroke-width="1.5" />
          </svg>
          {_("Tried, with no match to trust")}
        </li>
      </ul>
    </Legend>
  );
}

/** Close up, also the match that is nearest to the middle of the map. */
function useZoom(map: ImageryMap, { matches }: Matches): { close: boolean; nearest: Match | undefined } {
  const [close, setClose] = useState(true);
  const [nearest, setNearest] = useState<Match>();
  useLayoutEffect(() => {
    function update(): void {
      const { centre } = map.viewpoint;
      const away = (match: Match): number => distance(placeOf(match), centre);
      const near = map.magnification > CLOSE_MAGNIFICATION;
      setClose(near);
      setNearest(near && matches.length ? matches.reduce((a, b) => (away(b) < away(a) ? b : a)) : undefined);
    }
    map.ol.on("postrender", update);
    update();
    return () => map.ol.un("postrender", update);
  }, [map, matches]);
  return { close, nearest };
}

function byGrade({ matches }: Matches): [Grade, Match[]][] {
  return (Object.keys(WIDTHS) as Grade[])
    .map((grade): [Grade, Match[]] => [grade, matches.filter((match) => match.grade === grade)])
    .filter(([, graded]) => graded.length);
}

function ringed(match: Match | undefined): Feature[] {
  if (!match) return [];
  const { colour } = MATCHED[match.grade];
  const name = label(_("Machine: %(offset)s", { offset: pixels(match.offset_px) }), colour, RING_PX);
  return [feature(new Point(placeOf(match)), [...ring(colour, RING_PX), name])];
}

/** `enlargement` is in screen pixels for each pixel of offset. */
function arrows(found: Matches, enlargement: number): Feature[] {
  const blanks = found.unmatched.map(placeOf);
  const strokes = (places: Position[], shapes: Position[][][], colour: string, width: number): Feature =>
    feature(new MultiPoint(places), (_feature, resolution) => {
      const lines = places.flatMap(([easting, northing], index) =>
        (shapes[index] ?? []).map((corners) =>
          corners.map(([right, up]) => [easting + right * resolution, northing + up * resolution]),
        ),
      );
      return line(colour, width, { geometry: new MultiLineString(lines) });
    });
  return [
    ...(blanks.length ? [strokes(blanks, blanks.map(cross), colourOf("open"), 1)] : []),
    ...byGrade(found).flatMap(([grade, matches]) => {
      const [places, { colour }] = [matches.map(placeOf), MATCHED[grade]];
      const shapes = matches.map((match) => arrow(match, enlargement));
      return [
        feature(new MultiPoint(places), ring(colour, 2)),
        strokes(places, shapes, colour, WIDTHS[grade]),
      ];
    }),
  ];
}

const cross = (): Position[][] =>
  [3, -3].map((up) => [
    [-3, -up],
    [3, up],
  ]);

function arrow({ d_easting_m, d_northing_m, offset_px }: Match, enlargement: number): Position[][] {
  const [angle, length] = [Math.atan2(d_northing_m ?? 0, d_easting_m ?? 0), offset_px * enlargement];
  const barb = BARB_SHARE * Math.min(length, KEY_PX);
  const turned = (ahead: number, aside: number): Position => [
    ahead * Math.cos(angle) - aside * Math.sin(angle),
    ahead * Math.sin(angle) + aside * Math.cos(angle),
  ];
  const tip = turned(length, 0);
  return [
    [[0, 0], tip],
    [turned(length - barb, barb / 2), tip, turned(length - barb, -barb / 2)],
  ];
}
