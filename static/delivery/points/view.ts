/** How the map shows one point on one sheet. */
import LineString from "ol/geom/LineString";
import Point from "ol/geom/Point";
import Translate from "ol/interaction/Translate";
import { useEffect, useMemo, useRef } from "preact/hooks";
import type { CheckPoint } from "../../api/points";
import type { Position, Sheet } from "../../api/types";
import { useImagery, useOnChange, useOverlay } from "../../map/hooks";
import type { ImageryMap } from "../../map/ImageryMap";
import { gridOf } from "../../map/pixelGrid";
import { colourOf, crosshair, feature, line, ring } from "../../map/symbols";
import { aloneOf, mosaicOf, type Review } from "../review";
import { photoUrl } from "./Photos";
import { centreOf, ownMark, positionOf, type Task } from "./tasks";

// One screen pixel is then an eighth of an image pixel, and the feature is still recognisable.
const MAGNIFICATION = 8;
const SURVEY_RING_PX = 130;
const REVEALED_RING_PX = 5;
const CIRCLE_SIDES = 96;
// The view that is being looked at loads first.
const PREFETCH_AFTER_MS = 300;

/** A power of two, as the map's steps are, and low enough to show the whole search circle. */
function magnificationFor({ map, project }: Review, point: CheckPoint, sheet: Sheet): number {
  const ratio = window.devicePixelRatio;
  const room = (Math.min(...(map.ol.getSize() ?? [])) * ratio) / 2;
  const fitting = project.blind_measurement ? (room * sheet.pixel_m) / point.search.radius_m : Infinity;
  return 2 ** Math.min(Math.round(Math.log2(MAGNIFICATION * ratio)), Math.floor(Math.log2(fitting)));
}

export function useView(review: Review, { point, sheet }: Task, next: Task | undefined): void {
  const { map, project } = review;
  const gridSheet = sheet ?? review.index.first ?? undefined;
  useImagery(map, sheet ? aloneOf(review, sheet) : mosaicOf(review), gridSheet && gridOf(gridSheet));
  useOnChange(sheet?.id, () =>
    map.magnify(
      sheet ? magnificationFor(review, point, sheet) : 1 / 8,
      centreOf(point, project.blind_measurement),
    ),
  );
  useEffect(() => {
    const timer = window.setTimeout(() => {
      if (!next?.sheet) return;
      map.prefetch(
        aloneOf(review, next.sheet),
        gridOf(next.sheet),
        centreOf(next.point, project.blind_measurement),
        magnificationFor(review, next.point, next.sheet),
      );
      for (const photo of next.point.photos) new Image().src = photoUrl(photo);
    }, PREFETCH_AFTER_MS);
    return () => window.clearTimeout(timer);
  }, [next?.point.id, next?.sheet?.id]);
}

/** The search circle; once `revealed`, the surveyed position and colleagues' marks too. */
export function useSurroundings({ map, project }: Review, task: Task, revealed: boolean): void {
  const features = useMemo(() => {
    const { point, marks } = task;
    const [blind, white] = [project.blind_measurement, colourOf("text")];
    const drawn = blind ? [feature(circleOf(point, project.map.metres_per_unit), line(white, 1.5))] : [];
    const surveyed = revealed && positionOf(point);
    if (!surveyed) return drawn;
    drawn.push(feature(new Point(surveyed), ring(white, blind ? REVEALED_RING_PX : SURVEY_RING_PX)));
    for (const mark of marks) {
      const at = positionOf(mark);
      if (at) drawn.push(feature(new LineString([surveyed, at]), line(white, 1, { dash: [2, 5] })));
      if (at && mark !== ownMark(task)) drawn.push(feature(new Point(at), crosshair(white)));
    }
    return drawn;
  }, [task, revealed, project]);
  useOverlay(map, features);
}

function circleOf({ search }: CheckPoint, [perEasting, perNorthing]: [number, number]): LineString {
  return new LineString(
    Array.from({ length: CIRCLE_SIDES + 1 }, (_each, corner) => {
      const angle = (2 * Math.PI * corner) / CIRCLE_SIDES;
      return [
        search.easting + (search.radius_m * Math.cos(angle)) / perEasting,
        search.northing + (search.radius_m * Math.sin(angle)) / perNorthing,
      ];
    }),
  );
}

/** One's own mark, which can be dragged where there is an `onDrop`. */
export function useCross(map: ImageryMap, at: Position | undefined, onDrop?: (to: Position) => void): void {
  const layer = useOverlay(
    map,
    useMemo(() => (at ? [feature(new Point(at), crosshair(colourOf("accent")))] : []), [at?.[0], at?.[1]]),
  );
  const latest = useRef(onDrop);
  latest.current = onDrop;
  useEffect(() => {
    const dragging = new Translate({ layers: [layer], hitTolerance: 6 });
    dragging.on("translateend", ({ features, coordinate, startCoordinate }) => {
      const moved = coordinate.some((value, axis) => value !== startCoordinate[axis]);
      if (moved) latest.current?.((features.item(0).getGeometry() as Point).getCoordinates() as Position);
    });
    dragging.setActive(Boolean(onDrop));
    map.ol.addInteraction(dragging);
    return () => void map.ol.removeInteraction(dragging);
  }, [map, layer, Boolean(onDrop)]);
}
