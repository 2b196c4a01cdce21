/** Going on through the queue, with the next sheet's first view loaded beforehand. */
import { useEffect, useState } from "preact/hooks";
import { getQueue, type QueuedSheet } from "../../api/looking";
import type { Sheet } from "../../api/types";
import { boot, pageUrl } from "../../boot";
import { showNotice } from "../../components/Notice";
import { addressOf, currentRound, passOver } from "../../queue/round";
import type { Review } from "../review";
import { go } from "../route";

/** Somebody with nothing assigned goes on with this project's unassigned sheets. */
async function findNext({ project }: Review, open?: Sheet): Promise<QueuedSheet | undefined> {
  const { scope, passed } = currentRound();
  const without = [...passed, ...(open ? [open.id] : [])].map((id) => `&without=${id}`).join("");
  const firstOf = async (query: string): Promise<QueuedSheet | undefined> =>
    (await getQueue(`${query}&page_size=1${without}`)).results[0];
  const next = await firstOf(`scope=${scope}`);
  if (next || scope !== "mine" || open?.assignee === boot.user) return next;
  return firstOf(`scope=unassigned&project=${project.id}`);
}

/** It asks afresh, since others may have decided meanwhile. After the last sheet comes the queue's page. */
export function openNextSheet(review: Review, open?: Sheet): void {
  const from = location.pathname;
  findNext(review, open).then((next) => {
    if (location.pathname !== from) return;
    if (open) passOver(open.id);
    if (next?.delivery === review.delivery.id) go(`sheets/${next.id}/`);
    else location.assign(next ? addressOf(next) : pageUrl("queue/"));
  }, showNotice);
}

/** Undefined until it is known, and null at the end of the queue. */
export function useNextSheet(review: Review, open: Sheet): QueuedSheet | null | undefined {
  const [next, setNext] = useState<QueuedSheet | null>();
  useEffect(() => {
    findNext(review, open).then((found) => setNext(found ?? null), showNotice);
  }, [open.id, open.status]);
  useEffect(() => {
    if (next?.project !== review.project.id) return;
    // After the open sheet's own tiles.
    const load = (): void => prefetchWhole(review, next);
    review.map.ol.once("rendercomplete", load);
    review.map.ol.render();
    return () => review.map.ol.un("rendercomplete", load);
  }, [next?.id]);
  return next;
}

function prefetchWhole({ map }: Review, { bounds, pixel, layer, imagery_revision }: QueuedSheet): void {
  const grid = { easting: bounds[0], northing: bounds[3], pixel };
  map.prefetchFit([{ layer, revision: imagery_revision, bounds }], grid, bounds);
}
