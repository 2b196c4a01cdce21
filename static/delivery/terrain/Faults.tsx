/** The model's voids and spikes, to jump to. */
import { getCenter } from "ol/extent";
import Point from "ol/geom/Point";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Bounds, Position } from "../../api/types";
import { LongList } from "../../components/LongList";
import { amount, place } from "../../format";
import { _ } from "../../i18n";
import { useMapClick, useOverlay } from "../../map/hooks";
import { colourOf, feature, ring } from "../../map/symbols";
import type { Terrain } from "./documents";
import { jumpTo, type Parts } from "./parts";

interface Fault {
  id: number;
  title: string;
  bounds: Bounds;
  tone: "bad" | "doubtful";
}

export function Faults(parts: Parts): VNode | null {
  const { review, terrain } = parts;
  const [picked, setPicked] = useState<number>();
  const faults = useMemo(() => faultsOf(terrain), [terrain]);
  const marks = useMemo(
    () =>
      faults.map(({ id, bounds, tone }) =>
        feature(new Point(getCenter(bounds)), ring(colourOf(tone), id === picked ? 26 : 12), id),
      ),
    [faults, picked],
  );
  useOverlay(review.map, marks);
  useMapClick(review.map, (_position, id) => setPicked(id));
  if (!faults.length) return null;

  const row = ({ id, title, bounds }: Fault): VNode => (
    <li key={id}>
      <button
        type="button"
        class="row"
        aria-current={id === picked}
        onClick={() => {
          setPicked(id);
          jumpTo(parts, bounds);
        }}
      >
        <span class="name">{title}</span>
        <small class="muted">{place(...(getCenter(bounds) as Position), review.project.map.unit)}</small>
      </button>
    </li>
  );
  return (
    <details open={faults.length <= 12 || picked !== undefined}>
      <summary>
        {_("Voids (%(voids)s) and spikes (%(spikes)s)", {
          voids: terrain.model?.voids ?? 0,
          spikes: terrain.spikes.length,
        })}
      </summary>
      <LongList label={_("Voids and spikes")} items={faults} current={picked} row={row} />
    </details>
  );
}

function faultsOf({ voids, spikes }: Terrain): Fault[] {
  const found = [
    ...voids.map(({ bounds, area_m2 }) => ({
      title: _("Void, %(area)s", { area: amount(area_m2, "m²", area_m2 < 10 ? 2 : 0) }),
      bounds,
      tone: "bad" as const,
    })),
    ...spikes.map(({ easting, northing, height_m }) => {
      const height = amount(height_m, "m", 1, true);
      return {
        title: height_m > 0 ? _("Spike, %(height)s", { height }) : _("Pit, %(height)s", { height }),
        bounds: [easting, northing, easting, northing] as Bounds,
        tone: "doubtful" as const,
      };
    }),
  ];
  return found.map((fault, id) => ({ ...fault, id }));
}
