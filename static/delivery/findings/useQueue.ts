/** One page of findings, and the way through it. A decision moves on at once, and is stored meanwhile. */
import { useCallback, useEffect, useRef, useState } from "preact/hooks";
import { get, send } from "../../api/client";
import type { Finding, FindingPage } from "../../api/findings";
import { useResource } from "../../api/resource";
import { type History, useHistory } from "../undo";

export const PAGE_SIZE = 50;

export interface Filter {
  state: string;
  kind: string;
}

export interface Decision {
  outcome: "confirmed" | "dismissed";
  severity?: string;
  version?: number;
}

export interface Queue {
  /** Undefined while the first answer loads. */
  rows: Finding[] | undefined;
  count: number;
  page: number;
  pages: number;
  turnTo: (page: number) => void;
  active: Finding | undefined;
  next: Finding | undefined;
  pick: (finding: Finding | undefined) => void;
  /** To the next row, or with -1 to the one before. */
  step: (by: 1 | -1) => void;
  decide: (finding: Finding, decision: Decision) => void;
  reopen: (finding: Finding) => void;
  /** The last one decided here, as it was stored. */
  last: Finding | undefined;
  history: History;
}

/** `revision` changes when others, or the machine, have changed the findings. */
export function useQueue(path: string, revision: string, onChange: () => Promise<unknown>): Queue {
  const [turned, setTurned] = useState({ path, page: 1 });
  const page = turned.path === path ? turned.page : 1;
  const turnTo = (to: number): void => setTurned({ path, page: to });
  // The last page is gone once its findings are settled.
  const load = useCallback(
    (address: string): Promise<FindingPage> =>
      get<FindingPage>(address).catch((error) => {
        if (page === 1) throw error;
        turnTo(1);
        return get<FindingPage>(`${path}&page=1`);
      }),
    [path, page],
  );
  const listing = useResource(load, `${path}&page=${page}&page_size=${PAGE_SIZE}`, revision);
  const [picked, setPicked] = useState<Finding>();
  const [last, setLast] = useState<Finding>();
  // To open the first row that comes: on the next page, or once the list is filled up again.
  const [onward, setOnward] = useState(false);
  // Decided here, and not yet in the list as such. A ref, since keys may come faster than the page is drawn.
  const sent = useRef(new Set<number>());
  const [, redraw] = useState({});
  const reload = useRef(listing.reload);
  reload.current = listing.reload;
  const history = useHistory(onChange);

  const rows = listing.value?.results.filter(({ id }) => !sent.current.has(id));
  const count = (listing.value?.count ?? 0) - (listing.value?.results.length ?? 0) + (rows?.length ?? 0);
  const pages = Math.max(1, Math.ceil(count / PAGE_SIZE));
  const active = rows?.find(({ id }) => id === picked?.id) ?? picked;
  const place = rows?.findIndex(({ id }) => id === active?.id) ?? -1;
  const next = [...(rows?.slice(place + 1) ?? []), ...(rows?.slice(0, Math.max(0, place)) ?? [])].find(
    ({ state }) => state === "awaiting",
  );

  function pick(finding: Finding | undefined): void {
    setPicked(finding);
    setOnward(false);
  }
  function step(by: 1 | -1): void {
    if (by === 1 && rows && place === rows.length - 1 && pages > 1) {
      turnTo((page % pages) + 1);
      setOnward(true);
    } else if (rows?.length) pick(rows.at(Math.max(-1, place + by) % rows.length));
  }
  useEffect(() => {
    if (onward && rows?.[0]) pick(rows[0]);
  }, [onward, rows?.[0]?.id]);

  const route = ({ id }: Finding): string => `findings/${id}/decision/`;
  async function takeBack(finding: Finding): Promise<void> {
    await send("DELETE", route(finding)).finally(() => reload.current());
    setLast(undefined);
    // Other limits may have done away with it.
    pick(await get<Finding>(`findings/${finding.id}/`).catch(() => undefined));
  }
  function decide(finding: Finding, decision: Decision): void {
    if (sent.current.has(finding.id)) return;
    sent.current.add(finding.id);
    setPicked(next);
    setOnward(!next && pages > 1);
    history.change(async () => {
      try {
        setLast(await send<Finding>("POST", route(finding), decision));
        return () => takeBack(finding);
      } finally {
        await reload.current();
        sent.current.delete(finding.id);
        redraw({});
      }
    });
  }
  const reopen = (finding: Finding): void => history.change(() => takeBack(finding).then(() => undefined));
  return { rows, count, page, pages, turnTo, active, next, pick, step, decide, reopen, last, history };
}
