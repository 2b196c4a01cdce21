/** Choosing sheets on the map, by click and by box. */
import { getCenter } from "ol/extent";
import type Feature from "ol/Feature";
import Point from "ol/geom/Point";
import DragBox from "ol/interaction/DragBox";
import DragPan from "ol/interaction/DragPan";
import DragZoom from "ol/interaction/DragZoom";
import { Fill, Style } from "ol/style";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Sheet } from "../../api/types";
import { _ } from "../../i18n";
import { useMapClick, useOverlay } from "../../map/hooks";
import type { ImageryMap } from "../../map/ImageryMap";
import { shapeOf, sheetsAt } from "../../map/sheetIndex";
import { colourOf, feature, label, line } from "../../map/symbols";
import { Prompt } from "../Prompt";

// Narrower on the screen, a sheet has no room for its reviewer's name.
const LABELLED_PX = 90;
const BELOW_NAME_PX = 26;

interface Props {
  map: ImageryMap;
  sheets: Sheet[];
  chosen: Sheet[];
  onToggle: (sheet: Sheet) => void;
  onBox: (extent: number[]) => void;
}

export function MapSelection({ map, sheets, chosen, onToggle, onBox }: Props): VNode {
  useOverlay(
    map,
    useMemo(() => [...highlights(chosen), ...reviewers(sheets)], [chosen, sheets]),
  );
  useMapClick(map, (position) => {
    const [sheet] = sheetsAt(sheets, position);
    if (sheet) onToggle(sheet);
  });
  useBox(map, onBox);
  return <Prompt>{_("Click sheets, or drag a box over them. Hold Shift and drag to move the map.")}</Prompt>;
}

function useBox(map: ImageryMap, onBox: (extent: number[]) => void): void {
  const latest = useRef(onBox);
  latest.current = onBox;
  useLayoutEffect(() => {
    const box = new DragBox({
      className: "selection-box",
      condition: (event) => !event.originalEvent.shiftKey,
    });
    const pan = new DragPan({ condition: (event) => event.originalEvent.shiftKey });
    box.on("boxend", () => latest.current(box.getGeometry().getExtent()));
    const zoom = map.ol
      .getInteractions()
      .getArray()
      .find((each) => each instanceof DragZoom);
    zoom?.setActive(false);
    for (const each of [box, pan]) map.ol.addInteraction(each);
    return () => {
      zoom?.setActive(true);
      for (const each of [box, pan]) map.ol.removeInteraction(each);
    };
  }, [map]);
}

function highlights(sheets: Sheet[]): Feature[] {
  const accent = colourOf("accent");
  const style = [new Style({ fill: new Fill({ color: `${accent}70` }) }), ...line(accent, 2)];
  return sheets.map((sheet) => feature(shapeOf(sheet), style));
}

function reviewers(sheets: Sheet[]): Feature[] {
  return sheets.flatMap(({ assignee, bounds }) => {
    if (!assignee) return [];
    const style = label(assignee, colourOf("accent"), BELOW_NAME_PX);
    return feature(new Point(getCenter(bounds)), (_feature, resolution) =>
      (bounds[2] - bounds[0]) / resolution < LABELLED_PX ? [] : style,
    );
  });
}
