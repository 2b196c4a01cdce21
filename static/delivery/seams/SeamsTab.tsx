import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useMemo, useState } from "preact/hooks";
import { getAll } from "../../api/client";
import { useResource } from "../../api/resource";
import type { ForestZone } from "../../api/seams";
import { useKeys } from "../../components/keys";
import { showNotice } from "../../components/Notice";
import { _ } from "../../i18n";
import type { Review } from "../review";
import { go, sheetInAddress } from "../route";
import { type History, useHistory } from "../undo";
import { Walk } from "../Walk";
import { ChosenSeam } from "./ChosenSeam";
import { Forests, Seamlines } from "./Imports";
import { openingPlace, prefetch } from "./places";
import { ordered, SeamList } from "./SeamList";
import { SeamMap, useForestOverlay } from "./SeamMap";
import { useSeams } from "./useSeams";

export function SeamsTab({ review }: { review: Review }): VNode {
  const sheet = sheetInAddress();
  return <Seams key={sheet} review={review} sheet={sheet} />;
}

/** With a `sheet`, only its seams, and the way leads back to it. */
function Seams({ review, sheet }: { review: Review; sheet: number | undefined }): VNode | null {
  const { delivery, project } = review;
  const { all, whole, load, reload } = useSeams(delivery, sheet);
  const [byOffset, setByOffset] = useState(false);
  const seams = useMemo(() => all && ordered(all, byOffset), [all, byOffset]);
  const zones = useResource<ForestZone[]>(getAll, `projects/${project.id}/forest-zones/`);
  const [picked, setPicked] = useState<number>();
  const history = useHistory(async () => {});

  const ids = useMemo(() => seams?.map((seam) => seam.id) ?? [], [seams]);
  const waiting = useMemo(() => new Set(seams?.filter((seam) => seam.lacking).map(({ id }) => id)), [seams]);
  const activeId = picked !== undefined && ids.includes(picked) ? picked : undefined;
  const place = activeId === undefined ? -1 : ids.indexOf(activeId);
  const nextId = [...ids.slice(place + 1), ...ids.slice(0, Math.max(0, place))].find((id) => waiting.has(id));
  const active = activeId === undefined ? undefined : whole.get(activeId);

  function pick(id: number | undefined): void {
    if (id === undefined && sheet) leave(() => go(`sheets/${sheet}/`));
    else if (id === undefined && activeId !== undefined) leave(reload);
    setPicked(id);
  }
  /** Once the changes under way are stored, so that what is shown next has them. */
  const leave = (then: () => unknown): void => void window.setTimeout(() => history.settled().then(then));
  const change: History["change"] = (step) => {
    const id = active?.id;
    if (id === undefined) return;
    const reloading = async <T,>(work: Promise<T>): Promise<T> =>
      work.finally(() => load(id).catch(showNotice));
    history.change(async () => {
      const undo = await reloading(step());
      return undo && (() => reloading(undo()).then(() => setPicked(id)));
    });
  };

  useEffect(() => {
    if (activeId !== undefined) load(activeId).catch(showNotice);
  }, [activeId, zones.value, seams?.[place]?.automatic === null]);
  useEffect(() => {
    if (nextId !== undefined) {
      load(nextId).then((seam) => prefetch(review, seam, openingPlace(seam)), showNotice);
    }
  }, [nextId]);
  useLayoutEffect(() => {
    if (sheet && seams) setPicked(nextId ?? ids[0]);
  }, [seams === undefined]);
  // The sheets' verdicts are not shown here, and are many.
  useEffect(() => () => leave(review.refresh), []);
  useForestOverlay(review.map, zones.value, activeId === undefined);
  useKeys({ e: [_("Next edge"), () => pick(nextId)] });

  if (!seams) return <p class="empty">{_("Loading the edges…")}</p>;
  return (
    <>
      <div class="scroll">
        {!sheet && <Seamlines review={review} onChange={reload} />}
        {!sheet && (
          <Forests
            review={review}
            zones={zones.value ?? []}
            onChange={() => Promise.all([zones.reload(), reload()])}
          />
        )}
        <section>
          {seams.length ? (
            <SeamList {...{ seams, activeId, byOffset }} onPick={pick} onOrder={setByOffset} />
          ) : (
            <p class="empty">
              {sheet
                ? _("The sheet has no edge to observe.")
                : _("No sheet here shares an edge with another. Edges appear once a neighbour is delivered.")}
            </p>
          )}
          {delivery.signed_off && (
            <p class="muted">
              {_("The delivery is signed off. Only edges with open deliveries can change.")}
            </p>
          )}
        </section>
      </div>
      <footer class="observing">
        {active && <ChosenSeam key={active.id} review={review} seam={active} change={change} />}
        {activeId === undefined && !sheet && <SeamMap review={review} seams={all ?? seams} onPick={pick} />}
        <Walk
          ids={ids}
          waiting={waiting}
          activeId={activeId}
          onPick={pick}
          history={project.rights.includes("review") ? history : undefined}
          allText={sheet ? _("Back to the sheet") : _("All edges")}
          nextText={_("Next edge (%(n)s left)", { n: waiting.size })}
        />
      </footer>
    </>
  );
}
