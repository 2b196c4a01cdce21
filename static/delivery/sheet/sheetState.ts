/**
 * A sheet as it stands, and as its reviewer knows it.
 *
 * A decision carries the token of what they know. That follows their own work by itself, and others' only once
 * they have said that they saw it.
 */
import { useEffect, useRef, useState } from "preact/hooks";
import { get, send } from "../../api/client";
import type { Check, Decision, SheetDetail } from "../../api/types";
import { showNotice } from "../../components/Notice";

/** The reviewer's own work that can alter the visual or the photometric checks. */
type Work = "looking" | "confirming" | "defect" | "patch";

export interface Changes {
  /** A decision was sent, and refused because of them. */
  refused: boolean;
  decisions: Decision[];
  checks: { before: Check | undefined; now: Check }[];
}

export interface SheetState {
  sheet: SheetDetail | undefined;
  changes: Changes | undefined;
  acknowledge: () => void;
  /** Runs after all earlier steps, and then loads the sheet again. */
  work: (kind: Work, step?: () => Promise<unknown>) => Promise<void>;
  /** Waits for all earlier steps. */
  settled: () => Promise<void>;
  /** Accepts the sheet as it is after all earlier steps. False if that needs a waiver. */
  accept: () => Promise<boolean>;
  isRefused: () => boolean;
  /** False if it was refused because the sheet had changed. */
  decide: (outcome: Decision["outcome"], words?: object) => Promise<boolean>;
}

interface Standing {
  latest: SheetDetail;
  known: SheetDetail;
  refused: boolean;
}

const checkOf = (sheet: SheetDetail, id: string): Check | undefined =>
  sheet.checks.find((check) => check.id === id);

const INSPECTION_CHECKS = ["seams.matches", "seams.tone", "inspection.suspects", "inspection.reference"];

/** The server's token leaves these out too: an inspection that found nothing interrupts nobody. */
const isNoNews = (check: Check | undefined): boolean =>
  !check || (INSPECTION_CHECKS.includes(check.id) && check.verdict !== "warn" && !check.blocks);

function changesIn({ known, latest, refused }: Standing): Changes | undefined {
  // The seen share grows with every screen, and is no news until it alters the verdict.
  const gist = (sheet: SheetDetail, check: Check | undefined): string =>
    JSON.stringify(check?.id === "visual" && !refused ? [check.verdict, sheet.open_major_defects] : check);
  const checks = latest.checks
    .map((now) => ({ before: checkOf(known, now.id), now }))
    .filter(({ before, now }) => gist(known, before) !== gist(latest, now))
    .filter(({ before, now }) => !(isNoNews(before) && isNoNews(now)));
  const decisions = latest.decisions.filter(({ id }) => !known.decisions.some((each) => each.id === id));
  return refused || checks.length || decisions.length ? { refused, decisions, checks } : undefined;
}

function afterOwnWork(known: SheetDetail, latest: SheetDetail, kind: Work): SheetDetail {
  const { open_major_defects, looked_at } = latest;
  const explained =
    Math.abs(open_major_defects - known.open_major_defects) <= (kind === "defect" ? 1 : 0) &&
    (kind === "confirming" || looked_at === known.looked_at);
  if (!explained) return known;
  const own = (id: string): boolean => id === "visual" || (kind === "patch" && id.startsWith("photometry."));
  const checks = known.checks.map((check) => (own(check.id) && checkOf(latest, check.id)) || check);
  return { ...known, checks, open_major_defects, looked_at };
}

/** Loads the sheet again whenever `revision` changes. */
export function useSheetState(id: number, revision: string): SheetState {
  const path = `sheet-versions/${id}/`;
  const standing = useRef<Standing | undefined>(undefined);
  const queue = useRef<Promise<unknown>>(Promise.resolve());
  const [, redraw] = useState({});

  function inTurn<T>(step: () => Promise<T>): Promise<T> {
    const result = queue.current.then(step);
    queue.current = result.catch(() => undefined);
    return result;
  }

  function settle(now: Standing): void {
    standing.current = changesIn(now) ? now : { ...now, known: now.latest };
    redraw({});
  }

  async function load(kind?: Work): Promise<void> {
    const latest = await get<SheetDetail>(path);
    const { known = latest, refused = false } = standing.current ?? {};
    settle({ latest, refused, known: kind ? afterOwnWork(known, latest, kind) : known });
  }

  async function decide(outcome: Decision["outcome"], words: object): Promise<boolean> {
    if (!standing.current) return false;
    const { known } = standing.current;
    try {
      const body = { outcome, state_token: known.state_token, ...words };
      const made = await send<Decision>("POST", `${path}decisions/`, body);
      standing.current.known = { ...known, decisions: [made, ...known.decisions] };
    } catch (error) {
      const latest = await get<SheetDetail>(path);
      const refused = latest.state_token !== known.state_token;
      settle({ known, latest, refused });
      if (refused) return false;
      throw error;
    }
    await load();
    return true;
  }

  async function accept(): Promise<boolean> {
    const sheet = standing.current?.latest;
    if (!sheet || sheet.checks.some((check) => check.blocks)) return false;
    if (sheet.status !== "accepted") await decide("accepted", {});
    return true;
  }

  useEffect(() => void inTurn(() => load()).catch(showNotice), [revision]);
  const shown = standing.current;
  return {
    sheet: shown?.latest,
    changes: shown && changesIn(shown),
    acknowledge: () =>
      shown &&
      settle({ latest: standing.current?.latest ?? shown.latest, known: shown.latest, refused: false }),
    work: (kind, step) =>
      inTurn(async () => {
        await step?.().catch(showNotice);
        await load(kind);
      }).catch(showNotice),
    settled: () => inTurn(async () => undefined),
    accept: () => inTurn(accept),
    isRefused: () => Boolean(standing.current?.refused),
    decide: (outcome, words = {}) => inTurn(() => decide(outcome, words)),
  };
}
