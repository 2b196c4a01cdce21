/** How far a delivery's seams are observed, and those of them that were opened. */
import { useRef, useState } from "preact/hooks";
import { get } from "../../api/client";
import { useLast, withQuery } from "../../api/listing";
import { usePolling, useResource } from "../../api/resource";
import type { Matches, Seam, SeamProgress, WholeSeam } from "../../api/seams";
import { getSheet, type Review } from "../review";

// While seams await the machine.
const POLL_MS = 3000;

export interface Scope {
  sheet: number | undefined;
  by_offset: boolean;
}

interface Progress {
  progress: SeamProgress | undefined;
  /** The seam at hand is no longer the delivery's. */
  gone: boolean;
  findNext: () => Promise<number | undefined>;
  /** Changes whenever the seams may have. */
  revision: string;
  reload: () => Promise<void>;
}

export function useProgress({ delivery }: Review, scope: Scope, after: number | undefined): Progress {
  const [changes, setChanges] = useState(0);
  const revision = `${delivery.imagery_revision} ${changes}`;
  const path = withQuery(`deliveries/${delivery.id}/seam-progress/`, { ...scope, after });
  const { value, reload } = useResource<SeamProgress>(get, path, revision);
  const progress = useLast(value);
  usePolling(reload, progress?.uninspected && !delivery.signed_off ? POLL_MS : 20 * POLL_MS);
  return {
    progress,
    gone: value?.gone ?? false,
    findNext: async () => (value ?? (await get<SeamProgress>(path))).next ?? undefined,
    revision: `${revision} ${progress?.uninspected}`,
    reload: async () => setChanges((last) => last + 1),
  };
}

export function useWholeSeams(
  review: Review,
): [ReadonlyMap<number, WholeSeam>, (id: number) => Promise<WholeSeam>] {
  // Requests are numbered, so that a slow old answer never replaces a newer one.
  const turns = useRef({ asked: 0, shown: new Map<number, number>() }).current;
  const matches = useRef(new Map<number, { state: string; found: Matches }>()).current;
  const [whole, setWhole] = useState<ReadonlyMap<number, WholeSeam>>(new Map());

  /** A wide overlap has thousands, so they are not fetched again with every mark. */
  async function matchesOf({ id, automatic }: Seam): Promise<Matches | undefined> {
    if (!automatic) return undefined;
    const [known, state] = [matches.get(id), JSON.stringify(automatic)];
    const found = known?.state === state ? known.found : await get<Matches>(`seams/${id}/matches/`);
    matches.set(id, { state, found });
    return found;
  }

  async function load(id: number): Promise<WholeSeam> {
    const turn = ++turns.asked;
    const bare = await get<Seam>(`seams/${id}/`);
    const own = [bare.first, bare.second].filter((side) => side.delivery === review.delivery.id);
    const [side = bare.first] = own.toSorted((a, b) => (a.name < b.name ? -1 : 1));
    const [found, sheet] = await Promise.all([matchesOf(bare), getSheet(review, side.id)]);
    const seam = { ...bare, found, sheet };
    if (turn > (turns.shown.get(id) ?? 0)) {
      turns.shown.set(id, turn);
      setWhole((last) => new Map(last).set(id, seam));
    }
    return seam;
  }
  return [whole, load];
}
