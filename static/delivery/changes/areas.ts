/** Changed areas on the map. */
import { getCenter } from "ol/extent";
import type Feature from "ol/Feature";
import MultiPolygon from "ol/geom/MultiPolygon";
import Point from "ol/geom/Point";
import Polygon from "ol/geom/Polygon";
import { Style } from "ol/style";
import type { Position } from "../../api/types";
import type { ImageryMap } from "../../map/ImageryMap";
import { colourOf, feature, line, ring } from "../../map/symbols";
import type { ChangedArea } from "./documents";

// An outline smaller than this on the screen would be missed, or hide what it marks. It gets a ring instead.
const SMALL_PX = 18;
const RING_PX = 16;

export function areaFeatures(areas: ChangedArea[], current: number | undefined): Feature[] {
  const look = (colour: string, width: number) => ({
    outline: line(colour, width, { dash: [8, 6] }),
    rings: ring(colour, RING_PX).map((style) => style.getImage() ?? undefined),
  });
  const [plain, chosen] = [look(colourOf("text"), 1.5), look(colourOf("accent"), 2)];
  return areas.map(({ outline, bounds }, index) => {
    const shape =
      outline.type === "Polygon" ? new Polygon(outline.coordinates) : new MultiPolygon(outline.coordinates);
    const own = index === current ? chosen : plain;
    const ringed = own.rings.map((image) => new Style({ image, geometry: new Point(getCenter(bounds)) }));
    const side = Math.max(bounds[2] - bounds[0], bounds[3] - bounds[1]);
    return feature(shape, (_feature, resolution) => (side / resolution < SMALL_PX ? ringed : own.outline));
  });
}

/** At 1:1: whole if it fits the map, and else from a place within it. */
export function showArea(map: ImageryMap, { bounds, inside }: ChangedArea): void {
  map.fit(bounds);
  map.magnify(1, map.magnification >= 1 ? (getCenter(bounds) as Position) : inside);
}
