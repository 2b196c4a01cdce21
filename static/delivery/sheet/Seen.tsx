/** Drawing what was seen, and the stops: on the map, and in a small plan of the sheet. */
import { getCenter } from "ol/extent";
import MultiPolygon from "ol/geom/MultiPolygon";
import Point from "ol/geom/Point";
import { Fill, Style } from "ol/style";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Area, Tour } from "../../api/looking";
import type { Sheet } from "../../api/types";
import { _ } from "../../i18n";
import { useOverlay } from "../../map/hooks";
import type { ImageryMap } from "../../map/ImageryMap";
import { colourOf, feature, label, line } from "../../map/symbols";
import { seenText } from "./seenText";
import { ONE_TO_ONE } from "./watching";

const MOST_LABELS = 30;

export function useSeenOverlay(map: ImageryMap, tour: Tour | undefined): void {
  const features = useMemo(() => {
    if (!tour) return [];
    const close = (): boolean => map.magnification >= ONE_TO_ONE;
    const good = colourOf("good");
    // No tint where the picture is being judged: from close by, or once all of it is seen.
    const tinted = [new Style({ fill: new Fill({ color: `${good}38` }) }), ...line(good, 1)];
    const seen = feature(new MultiPolygon(tour.seen.coordinates), () => (close() ? undefined : tinted));
    const stops = tour.stops.map((stop) => {
      const area = new MultiPolygon(stop.area.coordinates);
      const colour = stop.seen ? good : colourOf("doubtful");
      const [west = 0, , east = 0, north = 0] = area.getExtent();
      const outline = line(colour, 1.5, { dash: stop.seen ? undefined : [5, 5] });
      const named = [...outline, label(stop.name, colour, -14, new Point([(west + east) / 2, north]))];
      return feature(area, () => (close() || tour.stops.length <= MOST_LABELS ? named : outline));
    });
    return [...(tour.seen_share < 1 ? [seen] : []), ...stops];
  }, [tour]);
  useOverlay(map, features);
}

const PLAN_SIDE = 100;

export function SeenPlan({ map, sheet, tour }: { map: ImageryMap; sheet: Sheet; tour: Tour }): VNode {
  const extent = (): number[] => map.ol.getView().calculateExtent(map.ol.getSize());
  const [[left = 0, bottom = 0, right = 0, top = 0], setView] = useState(extent);
  useLayoutEffect(() => {
    const update = (): void => setView(extent());
    map.ol.on("moveend", update);
    return () => map.ol.un("moveend", update);
  }, [map]);

  const [west, south, east, north] = sheet.bounds;
  const scale = PLAN_SIDE / Math.max(east - west, north - south);
  const xy = ([easting = 0, northing = 0]: number[]): string =>
    `${((easting - west) * scale).toFixed(2)} ${((north - northing) * scale).toFixed(2)}`;
  const path = ({ coordinates }: Area): string =>
    coordinates.flatMap((polygon) => polygon.map((ring) => `M${ring.map(xy).join("L")}Z`)).join("");
  const dots = (seen: boolean): string =>
    tour.stops
      .filter((stop) => stop.seen === seen)
      .map((stop) => `M${xy(getCenter(new MultiPolygon(stop.area.coordinates).getExtent()))}h0`)
      .join("");
  return (
    <svg
      class="seen-plan"
      viewBox={`-2 -2 ${(east - west) * scale + 4} ${(north - south) * scale + 4}`}
      role="img"
      aria-label={_("Seen at 1:1: %(share)s of the sheet", { share: seenText(tour.seen_share) })}
    >
      <path class="picture" d={useMemo(() => path(sheet.outline), [sheet.id])} />
      <path class="seen" d={useMemo(() => path(tour.seen), [tour])} />
      <path class="stop" d={dots(true)} />
      <path class="stop unseen" d={dots(false)} />
      {map.magnification >= ONE_TO_ONE && (
        <path
          class="view"
          d={`M${xy([left, top])}L${xy([right, top])}L${xy([right, bottom])}L${xy([left, bottom])}Z`}
        />
      )}
    </svg>
  );
}
