/** The listed findings over the mosaic. */
import Point from "ol/geom/Point";
import { useMemo } from "preact/hooks";
import type { Finding } from "../../api/findings";
import { toneOf } from "../../components/Badge";
import { useImagery, useMapClick, useOnChange, useOverlay } from "../../map/hooks";
import { gridOf } from "../../map/pixelGrid";
import { colourOf, feature, label, ring } from "../../map/symbols";
import { aloneOf, mosaicGrid, mosaicOf, type Review, showAll, useSheet } from "../review";
import { isSuperseded, placeOf } from "./showing";
import { KINDS, STATES } from "./words";

const RING_PX = 9;

interface Props {
  review: Review;
  sheet: number | undefined;
  findings: Finding[];
  onPick: (finding: Finding | undefined) => void;
}

export function FindingMap({ review, sheet, findings, onPick }: Props): null {
  const { map } = review;
  const alone = useSheet(review, sheet);
  // The mosaic no longer shows what was found on an earlier version.
  const shown = sheet ? findings : findings.filter((each) => !isSuperseded(each));
  const drawn = shown.map(({ id, state }) => id + state).join();
  const colour = ({ state }: Finding): string => colourOf(toneOf(STATES[state][0]));
  const marks = (style: (finding: Finding) => Parameters<typeof feature>[1]) => () =>
    shown.map((each) => feature(new Point(placeOf(each)), style(each), each.id));
  useImagery(
    map,
    alone ? aloneOf(review, alone) : mosaicOf(review),
    alone ? gridOf(alone) : mosaicGrid(review),
  );
  useOnChange(alone?.id, () => (alone ? map.fit(alone.bounds) : showAll(review)));
  const rings = marks((each) => ring(colour(each), RING_PX));
  const names = marks((each) => label(KINDS[each.kind], colour(each), -RING_PX - 13));
  useOverlay(map, useMemo(rings, [drawn]));
  useOverlay(map, useMemo(names, [drawn]), true);
  useMapClick(map, (_position, id) => onPick(findings.find((each) => each.id === id)));
  return null;
}
