/** All seams over the mosaic, and the forest zones. */
import MultiLineString from "ol/geom/MultiLineString";
import MultiPolygon from "ol/geom/MultiPolygon";
import { Fill, Style } from "ol/style";
import { useMemo } from "preact/hooks";
import type { ForestZone, SeamSummary } from "../../api/seams";
import { type Tone, toneOf } from "../../components/Badge";
import { useImagery, useMapClick, useOnChange, useOverlay } from "../../map/hooks";
import type { ImageryMap } from "../../map/ImageryMap";
import { gridOf } from "../../map/pixelGrid";
import { colourOf, feature, line } from "../../map/symbols";
import { mosaicOf, type Review, showAll } from "../review";
import { standingOf } from "./standing";

const FOREST = "#8fd14f";
const FOREST_FILL = "#8fd14f33";
// A seam this short on the screen is drawn thin and whole, or thousands would hide the mosaic.
const SHORT_PX = 60;

interface Props {
  review: Review;
  seams: SeamSummary[];
  onPick: (id: number) => void;
}

export function SeamMap({ review, seams, onPick }: Props): null {
  const { map, sheets, project } = review;
  const features = useMemo(() => {
    const styles = new Map<string, Style[]>();
    const styleFor = (tone: Tone, lacking: boolean, short: boolean): Style[] => {
      const key = `${tone} ${lacking} ${short}`;
      const made =
        styles.get(key) ??
        line(colourOf(tone), short ? 1 : 3, { dash: lacking && !short ? [6, 9] : undefined });
      styles.set(key, made);
      return made;
    };
    return seams.map((seam) => {
      const tone = toneOf(standingOf(seam)[0]);
      const length = seam.length_m / project.map.metres_per_unit[0];
      return feature(
        new MultiLineString(seam.line.coordinates),
        (_feature, resolution) => styleFor(tone, seam.lacking > 0, length / resolution < SHORT_PX),
        seam.id,
      );
    });
  }, [seams]);
  useImagery(map, mosaicOf(review), sheets[0] && gridOf(sheets[0]));
  useOnChange(map, () => showAll(review));
  useOverlay(map, features);
  useMapClick(map, (_position, id) => id !== undefined && onPick(id));
  return null;
}

/** Unfilled while a seam is observed, so that the pixels keep their colours. */
export function useForestOverlay(map: ImageryMap, zones: ForestZone[] | undefined, filled: boolean): void {
  const shapes = useMemo(() => zones?.map((zone) => new MultiPolygon(zone.outline.coordinates)), [zones]);
  const features = useMemo(() => {
    const style = [
      ...(filled ? [new Style({ fill: new Fill({ color: FOREST_FILL }) })] : []),
      ...line(FOREST, 1),
    ];
    return shapes?.map((shape) => feature(shape, style)) ?? [];
  }, [shapes, filled]);
  useOverlay(map, features);
}
