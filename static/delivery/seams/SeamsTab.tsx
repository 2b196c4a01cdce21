import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { getAll } from "../../api/client";
import { useListing, withQuery } from "../../api/listing";
import { useResource } from "../../api/resource";
import type { ForestZone, SeamSummary } from "../../api/seams";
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
import { type Narrowing, SeamList } from "./SeamList";
import { SeamMap, useForestOverlay } from "./SeamMap";
import { useProgress, useWholeSeams } from "./useSeams";

export function SeamsTab({ review }: { review: Review }): VNode {
  const sheet = sheetInAddress();
  return <Seams key={sheet} review={review} sheet={sheet} />;
}

/** With a `sheet`, only its seams, and the way leads back to it. */
function Seams({ review, sheet }: { review: Review; sheet: number | undefined }): VNode | null {
  const { delivery, project } = review;
  const [byOffset, setByOffset] = useState(false);
  const [activeId, setPicked] = useState<number>();
  const scope = { sheet, by_offset: byOffset };
  const { progress, gone, findNext, revision, reload } = useProgress(review, scope, activeId);
  const [whole, load] = useWholeSeams(review);
  const [narrowing, setNarrowing] = useState<Narrowing>({ only: "", search: "" });
  const path = `deliveries/${delivery.id}/seam-summaries/`;
  const listing = useListing<SeamSummary>(withQuery(path, { ...scope, ...narrowing }), revision);
  const zones = useResource<ForestZone[]>(getAll, `projects/${project.id}/forest-zones/`);
  const history = useHistory(async () => {});
  const nextId = progress?.next ?? undefined;
  const active = activeId === undefined ? undefined : whole.get(activeId);

  function pick(id: number | undefined): void {
    if (id === undefined && sheet) leave(() => go(`sheets/${sheet}/`));
    else if (id === undefined && activeId !== undefined) leave(reload);
    setPicked(id);
  }
  const goOn = (): void => void findNext().then(pick, showNotice);
  /** Once the changes under way are stored, so that what is shown next has them. */
  const leave = (then: () => unknown): void => void window.setTimeout(() => history.settled().then(then));
  const change: History["change"] = (step) => {
    const id = active?.id;
    if (id === undefined) return;
    const reloading = async <T,>(work: Promise<T>): Promise<T> =>
      work.finally(() => load(id).then(reload, showNotice));
    history.change(async () => {
      const undo = await reloading(step());
      return undo && (() => reloading(undo()).then(() => setPicked(id)));
    });
  };

  useEffect(() => {
    if (activeId !== undefined) load(activeId).catch(showNotice);
  }, [activeId, zones.value, active?.automatic === null && progress?.uninspected]);
  useEffect(() => {
    if (nextId !== undefined) {
      load(nextId).then((seam) => prefetch(review, seam, openingPlace(seam)), showNotice);
    }
  }, [nextId]);
  useLayoutEffect(() => {
    if (sheet && progress && listing) setPicked(nextId ?? listing.items[0]?.id);
  }, [!progress || !listing]);
  useEffect(() => void (gone && setPicked(undefined)), [gone]);
  // The sheets' verdicts are not shown here, and are many.
  useEffect(() => () => leave(review.refresh), []);
  useForestOverlay(review.map, zones.value, activeId === undefined);
  useKeys({ e: [_("Next edge"), goOn] });

  if (!progress || !listing) return <p class="empty">{_("Loading the edges…")}</p>;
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
          {progress.seams ? (
            <SeamList
              {...{ listing, progress, narrowing, activeId, byOffset }}
              onNarrow={setNarrowing}
              onPick={pick}
              onOrder={setByOffset}
            />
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
        {activeId === undefined && !sheet && (
          <SeamMap review={review} path={path} revision={revision} onPick={pick} />
        )}
        <Walk
          opened={activeId !== undefined}
          hasNext={nextId !== undefined}
          onNext={goOn}
          onAll={() => pick(undefined)}
          history={project.rights.includes("review") ? history : undefined}
          allText={sheet ? _("Back to the sheet") : _("All edges")}
          nextText={_("Next edge (%(n)s left)", { n: progress.lacking })}
        />
      </footer>
    </>
  );
}
