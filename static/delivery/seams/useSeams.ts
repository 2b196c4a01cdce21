/** A delivery's seams. The list may have many thousand, so a change reloads only the seam that it concerns. */
import { useCallback, useMemo, useRef, useState } from "preact/hooks";
import { get, getAll } from "../../api/client";
import { useResource } from "../../api/resource";
import type { Seam, SeamSummary } from "../../api/seams";
import type { Delivery } from "../../api/types";

export interface Seams {
  all: SeamSummary[] | undefined;
  /** Those that were loaded in full. */
  whole: ReadonlyMap<number, Seam>;
  load: (id: number) => Promise<Seam>;
  reload: () => Promise<void>;
}

/** Requests are numbered, so that a slow old answer never replaces a newer one. */
interface Listing {
  turn: number;
  seams: SeamSummary[];
}

export function useSeams(delivery: Delivery, sheet: number | undefined): Seams {
  const turns = useRef({ asked: 0, shown: new Map<number, number>() }).current;
  const [whole, setWhole] = useState<ReadonlyMap<number, Seam>>(new Map());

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

  const load = useCallback(async (id: number) => {
    const turn = ++turns.asked;
    const seam = await get<Seam>(`seams/${id}/`);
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
