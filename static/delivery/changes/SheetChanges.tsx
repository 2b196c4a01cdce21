/** On a redelivered sheet's page: what changed since the version before, and the way through it. */
import type { VNode } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { get, getAll } from "../../api/client";
import type { Defect } from "../../api/defects";
import { usePolling, useResource } from "../../api/resource";
import type { Sheet } from "../../api/types";
import { Badge, type Meaning } from "../../components/Badge";
import { useKeys } from "../../components/keys";
import { LongList } from "../../components/LongList";
import { percent } from "../../format";
import { _ } from "../../i18n";
import { useOverlay } from "../../map/hooks";
import { showDefect } from "../defects/marks";
import { titleOf } from "../defects/words";
import type { Review } from "../review";
import { seenText } from "../sheet/seenText";
import { areaFeatures, showArea } from "./areas";
import type { Changes, PlaceState } from "./documents";
import { flickTo } from "./flicking";

const WHILE_WORKING_MS = 1000;
const LEAST_SHARE_SHOWN = 0.0001;

// A place that changed is not thereby mended, so none of these is a pass.
const PLACES: Record<PlaceState, [Meaning, string]> = {
  same: ["warn", _("Its place has not changed at all")],
  overall: ["warn", _("Changed only as the whole sheet did")],
  changed: ["incomplete", _("Its place has changed")],
  unknown: ["incomplete", _("Not compared")],
};

interface Props {
  review: Review;
  sheet: Sheet;
  /** Its outlines and keys stay. */
  hidden: boolean;
  /** What was seen has been carried over, perhaps only since the page was opened. */
  onCarried: () => unknown;
}

export function SheetChanges({ review, sheet, hidden, onCarried }: Props): VNode | null {
  const { value: changes, reload } = useResource<Changes>(get, `sheet-versions/${sheet.id}/changes/`);
  const told = useRef(false);
  useEffect(() => {
    if (!changes?.carried_share || told.current) return;
    told.current = true;
    if (sheet.current && review.project.rights.includes("review")) onCarried();
  }, [changes]);
  if (!changes?.earlier) return null;
  const title = _("Changes since version %(n)s", { n: changes.earlier.number });
  return (
    <section class="changes" aria-label={title} hidden={hidden}>
      <h2>{title}</h2>
      {changes.state === "pending" && <Pending reload={reload} />}
      {changes.state === "failed" && (
        <p class="problem">{`${_("The versions could not be compared.")} ${changes.obstacle}`}</p>
      )}
      {changes.state === "compared" && <Findings changes={changes} />}
      <Stepping review={review} changes={changes} layer={changes.earlier.layer} />
      {changes.state === "compared" && changes.defects.length > 0 && (
        <DefectPlaces review={review} sheet={sheet} changes={changes} />
      )}
    </section>
  );
}

function Pending({ reload }: { reload: () => Promise<void> }): VNode {
  usePolling(reload, WHILE_WORKING_MS);
  return <Badge of="incomplete" text={_("Comparing the versions…")} />;
}

function Findings({ changes }: { changes: Changes }): VNode {
  const { identical, overall, areas, carried_share, carried_from } = changes;
  const share = changes.share ?? 0;
  const shareText = share < LEAST_SHARE_SHOWN ? `< ${percent(LEAST_SHARE_SHOWN, 2)}` : percent(share, 2);
  const local = areas.length
    ? _("Changed areas: %(n)s, with %(share)s of the sheet.", { n: areas.length, share: shareText })
    : _("No local change stands out from that.");
  return (
    <>
      {identical ? (
        <p>{_("Nothing changed: every pixel is the same, and in the same place.")}</p>
      ) : (
        <ul class="told">
          {overall.map(({ words }) => (
            <li key={words}>{words}</li>
          ))}
          {!overall.some(({ kind }) => kind === "picture") && <li>{local}</li>}
          {!overall.length && share < 1 && <li>{_("All the rest is pixel for pixel the same.")}</li>}
        </ul>
      )}
      {carried_share > 0 && (
        <small>
          {_("%(share)s of the sheet counts as seen: it is unchanged, and was seen by %(names)s.", {
            share: seenText(carried_share),
            names: carried_from.join(", "),
          })}
        </small>
      )}
      {overall.length > 0 && (
        <small>{_("The whole sheet needs another look: nothing is carried over.")}</small>
      )}
    </>
  );
}

function Stepping({
  review: { map },
  changes,
  layer,
}: {
  review: Review;
  changes: Changes;
  layer: string;
}): VNode {
  // An outline around the whole sheet would only hide its edge.
  const areas = useMemo(() => (changes.share === 1 ? [] : changes.areas), [changes]);
  const [current, setCurrent] = useState<number>();
  useOverlay(
    map,
    useMemo(() => areaFeatures(areas, current), [areas, current]),
  );
  function next(): void {
    const index = ((current ?? -1) + 1) % areas.length;
    const area = areas[index];
    setCurrent(index);
    if (area) showArea(map, area);
  }
  const flick = (): void => flickTo(layer);
  useKeys({ z: areas.length > 0 && [_("Next change"), next], f: [_("Flick between the versions"), flick] });
  return (
    <div class="actions">
      {areas.length > 0 && (
        <button type="button" onClick={next}>
          {_("Next change")} <kbd>Z</kbd>
        </button>
      )}
      <button type="button" title={_("Flick between the versions")} onClick={flick}>
        {_("Flick")} <kbd>F</kbd>
      </button>
      <small role="status">
        {current !== undefined && _("%(done)s of %(total)s", { done: current + 1, total: areas.length })}
      </small>
    </div>
  );
}

function DefectPlaces({
  review,
  sheet,
  changes,
}: Pick<Props, "review" | "sheet"> & { changes: Changes }): VNode {
  const defects = useResource<Defect[]>(getAll, `sheet-versions/${sheet.id}/defects/`).value ?? [];
  const places = new Map(changes.defects.map(({ defect, place }) => [defect, place]));
  function row(defect: Defect): VNode {
    const [meaning, text] = PLACES[places.get(defect.id) ?? "unknown"];
    return (
      <li key={defect.id}>
        <button type="button" class="row" onClick={() => showDefect(review.map, defect)}>
          <span class="name">{titleOf(defect)}</span>
          <Badge of={meaning} text={text} />
        </button>
      </li>
    );
  }
  const carried = defects.filter((defect) => places.has(defect.id));
  return <LongList label={_("Places of earlier defects")} items={carried} row={row} />;
}
