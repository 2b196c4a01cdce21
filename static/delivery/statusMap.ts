import { useMemo } from "preact/hooks";
import { useImagery, useMapClick, useOnChange, useOverlay } from "../map/hooks";
import { gridOf } from "../map/pixelGrid";
import { sheetsAt, statusIndex } from "../map/sheetIndex";
import { mosaicOf, type Review, showAll } from "./review";
import { go } from "./route";

/** The delivery as one mosaic under its index, coloured by status. A click opens a sheet. */
export function useStatusMap(review: Review, shown = review.sheets): void {
  const { map, sheets } = review;
  useImagery(map, mosaicOf(review), sheets[0] && gridOf(sheets[0]));
  useOnChange(`${sheets.length} ${review.project.accepted_revision}`, () => showAll(review));
  useOverlay(
    map,
    useMemo(() => statusIndex(shown), [shown]),
  );
  useMapClick(map, (position) => {
    const sheet = sheetsAt(shown, position)[0];
    if (sheet) go(`sheets/${sheet.id}/`);
  });
}
