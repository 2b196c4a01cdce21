/** One pass through the queue. It lasts from page to page within a browser tab. */
import type { QueuedSheet, Scope } from "../api/looking";
import { pageUrl } from "../boot";

const KEY = "queue-round";
// The API takes 200, with the sheet that is open.
const MOST_PASSED = 199;

interface Round {
  scope: Scope;
  /** Sheets left without a decision, which would otherwise come up again at once. */
  passed: number[];
}

export const currentRound = (): Round =>
  JSON.parse(sessionStorage.getItem(KEY) ?? "null") ?? { scope: "mine", passed: [] };

export function startRound(scope: Scope): void {
  sessionStorage.setItem(KEY, JSON.stringify({ scope, passed: [] }));
}

export function passOver(id: number): void {
  const { scope, passed } = currentRound();
  sessionStorage.setItem(KEY, JSON.stringify({ scope, passed: [...passed, id].slice(-MOST_PASSED) }));
}

export const addressOf = (sheet: QueuedSheet): string =>
  pageUrl(`deliveries/${sheet.delivery}/sheets/${sheet.id}/`);
