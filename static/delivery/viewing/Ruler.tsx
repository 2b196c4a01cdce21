/** Metres on the ground along clicked points. The server measures, since only it knows the projection. */
import type Feature from "ol/Feature";
import LineString from "ol/geom/LineString";
import Point from "ol/geom/Point";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { get } from "../../api/client";
import { useResource } from "../../api/resource";
import type { Position } from "../../api/types";
import type { Length } from "../../api/viewing";
import { useKeys } from "../../components/keys";
import { showNotice } from "../../components/Notice";
import { amount } from "../../format";
import { _ } from "../../i18n";
import { useInstrument, useOverlay } from "../../map/hooks";
import { colourOf, feature, label, line, ring } from "../../map/symbols";
import type { Review } from "../review";
import { Sign } from "./Sign";

const MOST_POINTS = 50;

const measured = (path: string): Promise<Length | undefined> =>
  path ? get(path) : Promise.resolve(undefined);
const metres = (length: number): string => amount(length, "m", 2);

export function Ruler({ review: { map, project }, onClose }: { review: Review; onClose: () => void }): VNode {
  const [points, setPoints] = useState<Position[]>([]);
  const query = new URLSearchParams({ line: points.join(",") });
  const length = useResource(
    measured,
    points.length > 1 ? `projects/${project.id}/length/?${query}` : "",
  ).value;

  function add(position: Position): void {
    if (points.length < MOST_POINTS) setPoints([...points, position]);
    else showNotice(_("The ruler takes up to %(most)s points.", { most: MOST_POINTS }));
  }
  useInstrument(map, { click: add, close: onClose });
  useKeys({
    backspace: [_("Take back the ruler's last point"), () => setPoints(points.slice(0, -1))],
    escape: [_("Close the ruler"), onClose],
  });
  useOverlay(
    map,
    useMemo(() => features(points, length), [points, length]),
  );
  return (
    <Sign class="instrument" closing={_("Close the ruler")} onClose={onClose}>
      {points.length < 2 ? (
        _("Click two or more points to measure between them.")
      ) : (
        <p class="spread">
          <strong>{_("On the ground: %(length)s", { length: length ? metres(length.total_m) : "…" })}</strong>
          <button type="button" class="link" onClick={() => setPoints([])}>
            {_("Start again")}
          </button>
        </p>
      )}
    </Sign>
  );
}

function features(points: Position[], length: Length | undefined): Feature[] {
  const colour = colourOf("doubtful");
  const segments = points.slice(1).map((_end, index) => {
    const segment = new LineString(points.slice(index, index + 2));
    const known = length?.segments_m[index];
    const middle = new Point(segment.getCoordinateAt(0.5));
    const text = known === undefined ? [] : [label(metres(known), colour, -16, middle)];
    return feature(segment, [...line(colour, 1.5), ...text]);
  });
  return [...segments, ...points.map((each) => feature(new Point(each), ring(colour, 4)))];
}
