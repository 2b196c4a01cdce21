/** Which year is shown, and the swipe against another. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Mosaic } from "../api/clients";
import type { Position } from "../api/types";
import { boot } from "../boot";
import { useKeys } from "../components/keys";
import { _ } from "../i18n";
import { useImagery } from "../map/hooks";
import type { Imagery, ImageryMap } from "../map/ImageryMap";
import { Swipe } from "../map/Swipe";

interface State {
  shown: Mosaic;
  compared?: Mosaic;
  at: number;
  show: (layer: string) => void;
  compare: (layer: string) => void;
  move: (at: number) => void;
  sideAt: (place: Position) => Mosaic;
}

export function useYears(map: ImageryMap, mosaics: [Mosaic, ...Mosaic[]]): State {
  const [shownLayer, show] = useState(mosaics[0].layer);
  const [comparedLayer, compare] = useState("");
  const [at, move] = useState(0.5);
  const left = mosaics.find(({ layer }) => layer === shownLayer) ?? mosaics[0];
  const right = mosaics.find(({ layer }) => layer === comparedLayer && layer !== left.layer);

  const imagery = ({ layer, revision, bounds }: Mosaic, side?: "left" | "right"): Imagery => ({
    layer,
    revision,
    bounds: bounds ?? undefined,
    clip: side && { side, at },
  });
  useImagery(
    map,
    right ? [imagery(left, "left"), imagery(right, "right")] : [imagery(left)],
    left.grid ?? undefined,
  );

  function sideAt(place: Position): Mosaic {
    const [x = 0] = map.ol.getPixelFromCoordinate(place) ?? [];
    return right && x > at * (map.ol.getSize()?.[0] ?? 0) ? right : left;
  }
  return { shown: left, compared: right, at, show, compare, move, sideAt };
}

export function nameOf({ project, project_name, year }: Mosaic): string {
  if (project !== boot.project) return [year, project_name].filter(Boolean).join(" · ");
  return year ? String(year) : _("Newest");
}

export function Years({ map, mosaics, years }: { map: ImageryMap; mosaics: Mosaic[]; years: State }): VNode {
  const { shown, compared } = years;
  const others = mosaics.filter((mosaic) => mosaic !== shown);
  // The newest mosaic is mostly the newest year, so the oldest shows a difference.
  const toggle = (): void => years.compare(compared ? "" : (others.at(-1)?.layer ?? ""));
  useKeys({ w: [_("Swipe between years"), toggle] });
  const option = (mosaic: Mosaic): VNode => (
    <option key={mosaic.layer} value={mosaic.layer}>
      {nameOf(mosaic)}
    </option>
  );
  return (
    <section class="years">
      <label class="field">
        <span>{_("Year")}</span>
        <select value={shown.layer} onChange={(event) => years.show(event.currentTarget.value)}>
          {mosaics.map(option)}
        </select>
      </label>
      <label class="field">
        <span>{_("Swipe against")}</span>
        <select value={compared?.layer ?? ""} onChange={(event) => years.compare(event.currentTarget.value)}>
          <option value="">{_("No other year")}</option>
          {others.map(option)}
        </select>
      </label>
      {compared && (
        <Swipe map={map} at={years.at} onMove={years.move} names={[nameOf(shown), nameOf(compared)]} />
      )}
    </section>
  );
}
