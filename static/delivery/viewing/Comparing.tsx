/** A comparison while it lasts: the other imagery on the map, and which image is which. */
import { getCenter } from "ol/extent";
import type { VNode } from "preact";
import { useCallback, useLayoutEffect } from "preact/hooks";
import { get, Unreachable } from "../../api/client";
import { usePolling, useResource } from "../../api/resource";
import type { MapLayer } from "../../api/viewing";
import { useKeys } from "../../components/keys";
import { _ } from "../../i18n";
import type { Imagery } from "../../map/ImageryMap";
import { SideBySide } from "../../map/SideBySide";
import { Swipe } from "../../map/Swipe";
import type { Review } from "../review";
import { foremost, versionOf } from "./offers";
import { Sign } from "./Sign";
import type { Change, Comparison } from "./settings";

const REFRESH_MS = 4000;

interface Props {
  review: Review;
  own: Imagery[];
  comparison: Comparison;
  change: Change;
  onFlick: () => void;
}

export function Comparing({ review, own, comparison, change, onFlick }: Props): VNode {
  const { map } = review;
  const { mode, at, flicked } = comparison;
  const end = (): void => change({ comparison: undefined });
  const other = useLayer(review, comparison.layer, end);
  const front = foremost(own);
  const side = other && front && liesWestOf(other, front) ? "left" : "right";
  useLayoutEffect(() => {
    map.compare(
      other && {
        layer: other.layer,
        revision: other.revision,
        bounds: other.bounds ?? undefined,
        opacity: mode === "flick" && !flicked ? 0 : 1,
        clip: mode === "swipe" ? { side, at } : undefined,
      },
    );
  }, [map, other, mode, flicked, side, at]);
  useLayoutEffect(() => () => map.compare(undefined), [map]);
  useKeys({ f: [_("Flick to the other image"), onFlick], escape: [_("End the comparison"), end] });

  const [ownName, name] = [nameOf(review, front), other?.title ?? "…"];
  const showsOther = other && mode === "flick" && flicked;
  return (
    <>
      <Sign closing={_("End the comparison")} onClose={end} warning={showsOther}>
        {showsOther
          ? _("Showing the compared image: %(name)s", { name })
          : _("Compared with %(name)s", { name })}
      </Sign>
      {mode === "swipe" && (
        <Swipe
          map={map}
          at={at}
          names={side === "left" ? [name, ownName] : [ownName, name]}
          onMove={(to) => change({ comparison: { ...comparison, at: to } })}
        />
      )}
      {mode === "beside" && <SideBySide map={map} names={[ownName, name]} />}
    </>
  );
}

/** Asked for again and again, since another delivery's sheets may be redelivered meanwhile. */
function useLayer({ project }: Review, name: string, onRefused: () => void): MapLayer | undefined {
  const load = useCallback(
    (path: string) =>
      get<MapLayer>(path).catch((error) => {
        if (!(error instanceof Unreachable)) onRefused();
        throw error;
      }),
    [],
  );
  const { value, reload } = useResource(load, `projects/${project.id}/layer/?layer=${name}`);
  usePolling(reload, REFRESH_MS);
  return value;
}

/** A western neighbour belongs on the left of the line. */
function liesWestOf(other: MapLayer, { layer, bounds }: Imagery): boolean {
  const sheets = versionOf(other.layer) && versionOf(layer);
  return Boolean(sheets && other.bounds && bounds && (getCenter(other.bounds)[0] ?? 0) < bounds[0]);
}

function nameOf({ delivery, sheets }: Review, own: Imagery | undefined): string {
  if (!own || own.layer === delivery.layer) return delivery.name;
  return sheets.find((sheet) => sheet.layer === own.layer)?.name ?? _("This sheet");
}
