/** A delivery's seams. The list may have many thousand, so a change reloads only the seam that it concerns. */
import { useCallback, useEffect, useMemo, useRef, useState } from "preact/hooks";
import { get, getAll } from "../../api/client";
import { useResource } from "../../api/resource";
import type { Matches, Seam, SeamSummary, WholeSeam } from "../../api/seams";
import type { Delivery } from "../../api/types";

// While seams await the machine. A longer list is asked for more seldom.
const POLL_MS = 3000;
const POLL_MS_PER_SEAM = 5;

export interface Seams {
  all: SeamSummary[] | undefined;
  /** Those that were loaded in full. */
  whole: ReadonlyMap<number, WholeSeam>;
  load: (id: number) => Promise<WholeSeam>;
  reload: () => Promise<void>;
}

/** Requests are numbered, so that a slow old answer never replaces a newer one. */
interface Listing {
  turn: number;
  seams: SeamSummary[];
}

export function useSeams(delivery: Delivery, sheet: number | undefined): Seams {
  const turns = useRef({ asked: 0, shown: new Map<number, number>() }).current;
  const matches = useRef(new Map<number, { state: string; found: Matches }>()).current;
  const [whole, setWhole] = useState<ReadonlyMap<number, WholeSeam>>(new Map());

  const list = useCallback(
    async (path: string): Promise<Listing> => ({
      turn: turns.asked,
      seams: sheet
        ? (await get<{ results: SeamSummary[] }>(`${path}?sheet=${sheet}`)).results
        : await getAll<SeamSummary>(path),
    }),
    [sheet],
  );
  const path = `deliveries/${delivery.id}/seam-summaries/`;
  const { value: listed, reload } = useResource(list, path, delivery.imagery_revision);

  const uninspected = !delivery.signed_off && listed?.seams.some((seam) => !seam.automatic);
  useEffect(() => {
    if (!uninspected) return;
    const pause = POLL_MS + POLL_MS_PER_SEAM * (listed?.seams.length ?? 0);
    const timer = window.setInterval(() => document.hidden || reload(), pause);
    return () => window.clearInterval(timer);
  }, [uninspected, reload]);

  /** A wide overlap has thousands, so they are not fetched again with every mark. */
  async function matchesOf({ id, automatic }: Seam): Promise<Matches | undefined> {
    if (!automatic) return undefined;
    const [known, state] = [matches.get(id), JSON.stringify(automatic)];
    const found = known?.state === state ? known.found : await get<Matches>(`seams/${id}/matches/`);
    matches.set(id, { state, found });
    return found;
  }
  const load = useCallback(async (id: number) => {
    const turn = ++turns.asked;
    const bare = await get<Seam>(`seams/${id}/`);
    const seam = { ...bare, found: await matchesOf(bare) };
    if (turn > (turns.shown.get(id) ?? 0)) {
      turns.shown.set(id, turn);
      setWhole((last) => new Map(last).set(id, seam));
    }
    return seam;
  }, []);
  const all = useMemo(
    () =>
      listed?.seams.map(
        (seam) => ((turns.shown.get(seam.id) ?? 0) > listed.turn && whole.get(seam.id)) || seam,
      ),
    [listed, whole],
  );
  return { all, whole, load, reload };
}
