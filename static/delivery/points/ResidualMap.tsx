/** All points over the mosaic, each measured one with its residual as an enlarged arrow. */
import type Feature from "ol/Feature";
import MultiLineString from "ol/geom/MultiLineString";
import Point from "ol/geom/Point";
import type { Style } from "ol/style";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { Accuracy, CheckPoint, Residual } from "../../api/points";
import type { Position } from "../../api/types";
import { exact } from "../../format";
import { _ } from "../../i18n";
import { useImagery, useMapClick, useOnChange, useOverlay } from "../../map/hooks";
import { plainIndex } from "../../map/sheetIndex";
import { colourOf, feature, label, line, ring } from "../../map/symbols";
import { mosaicGrid, mosaicOf, type Review, showAll } from "../review";
import { beyondLimit, blundersOf, largestOf } from "./residuals";
import { centreOf } from "./tasks";

const KEY_PX = 80;
const BARB_PX = 7;
const CROWD = 500;

type Placed = CheckPoint & { at: Position };

interface Props {
  review: Review;
  points: CheckPoint[];
  onPick: (id: number) => void;
}

export function ResidualMap({ review, points, onPick }: Props): VNode | null {
  const { map, sheets, accuracy } = review;
  const blind = review.project.blind_measurement;
  const keyM = roundLength(largestOf(accuracy));
  useImagery(map, mosaicOf(review), mosaicGrid(review));
  useOnChange(map, () => showAll(review));
  const placed = useMemo(() => {
    const measured = new Set(accuracy.residuals.map((residual) => residual.point));
    return points.map((point) => ({ ...point, at: centreOf(point, blind && !measured.has(point.id)) }));
  }, [points, accuracy, blind]);
  useOverlay(
    map,
    useMemo(
      () => [...plainIndex(sheets), ...pointFeatures(placed, accuracy, keyM)],
      [sheets, placed, accuracy, keyM],
    ),
  );
  useOverlay(
    map,
    useMemo(() => names(placed, accuracy), [placed, accuracy]),
    true,
  );
  useMapClick(map, (_position, id) => id !== undefined && onPick(id));
  if (!accuracy.residuals.length) return null;
  return (
    <p class="legend">
      <svg width={KEY_PX + 2} height="10" aria-hidden="true">
        <path d={`M1 5h${KEY_PX}m-6 -4l6 4l-6 4`} />
      </svg>
      {_("Residual of %(length)s", { length: exact(keyM, "m") })}
    </p>
  );
}

/** The nearest of 1, 2 or 5 times a power of ten, and at least a centimetre. */
export function roundLength(metres: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(metres, 0.01)));
  return ([1, 2, 5].find((step) => metres <= step * power * 1.4) ?? 10) * power;
}

function pointFeatures(points: Placed[], accuracy: Accuracy, keyM: number): Feature[] {
  const residuals = new Map(accuracy.residuals.map((residual) => [residual.point, residual]));
  const blunders = blundersOf(accuracy);
  // Each ring is a small canvas, so all points share these.
  const waiting = ring(colourOf("text"), points.length > CROWD ? 4 : 8);
  const idle = ring(colourOf("text"), 2);
  const look = (colour: string) => ({ colour, dot: ring(colour, 2) });
  const [within, beyond] = [look(colourOf("accent")), look(colourOf("doubtful"))];
  return points.map((point) => {
    const at = new Point(point.at);
    const residual = residuals.get(point.id);
    if (!residual) return feature(at, point.counts ? waiting : idle, point.id);
    const { colour, dot } = beyondLimit(residual, accuracy) || blunders.has(point.id) ? beyond : within;
    const style = (_feature: unknown, resolution: number): Style[] => [
      ...line(colour, 2, { geometry: arrow(point.at, residual, KEY_PX / keyM, resolution) }),
      ...dot,
    ];
    return feature(at, style, point.id);
  });
}

function names(points: Placed[], accuracy: Accuracy): Feature[] {
  const southward = new Set(
    accuracy.residuals.filter((each) => each.d_northing_m < 0).map((each) => each.point),
  );
  return points.map((point) => {
    const name = label(point.name, colourOf("text"), southward.has(point.id) ? -17 : 21);
    return feature(new Point(point.at), name, point.id);
  });
}

export function arrow(
  tail: Position,
  residual: Pick<Residual, "d_easting_m" | "d_northing_m">,
  pxPerMetre: number,
  resolution: number,
): MultiLineString {
  const length = Math.hypot(residual.d_easting_m, residual.d_northing_m) * pxPerMetre;
  const angle = Math.atan2(residual.d_northing_m, residual.d_easting_m);
  const from = ([easting = 0, northing = 0]: number[], px: number, direction: number): number[] => [
    easting + px * resolution * Math.cos(direction),
    northing + px * resolution * Math.sin(direction),
  ];
  const tip = from(tail, length, angle);
  const barb = -Math.min(BARB_PX, length / 2);
  return new MultiLineString([
    [tail, tip],
    [from(tip, barb, angle - 0.5), tip, from(tip, barb, angle + 0.5)],
  ]);
}
