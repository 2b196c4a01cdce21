/** A verdict or status, told by shape, word and colour at once. */
import type { VNode } from "preact";
import { _ } from "../i18n";

const TICK = "M4.6 8.2l2.3 2.3 4.5-4.7";
const CIRCLE = "M8 1a7 7 0 1 0 0 14A7 7 0 0 0 8 1z";

const SHAPES = {
  good: [CIRCLE, TICK],
  bad: ["M1.5 1.5h13v13h-13z", "M5.2 5.2l5.6 5.6m0-5.6l-5.6 5.6"],
  doubtful: ["M8 .8L15.6 14.5H.4z", "M8 5.6v4.4m0 1.2v1.6"],
  open: ["M8 1.7a6.3 6.3 0 1 0 0 12.6A6.3 6.3 0 0 0 8 1.7z", ""],
} as const;

export type Tone = keyof typeof SHAPES;

const MEANINGS = {
  pass: ["good", _("Pass")],
  warn: ["doubtful", _("Warning")],
  fail: ["bad", _("Fail")],
  not_measured: ["open", _("Not measured")],
  incomplete: ["open", _("Incomplete")],
  accepted: ["good", _("Accepted")],
  rejected: ["bad", _("Rejected")],
  to_review: ["open", _("To review")],
} as const;

export type Meaning = keyof typeof MEANINGS;

export const toneOf = (meaning: Meaning): Tone => MEANINGS[meaning][0];
export const wordFor = (meaning: Meaning): string => MEANINGS[meaning][1];

export function Badge({ of, text }: { of: Meaning; text?: string }): VNode {
  const [outline, sign] = SHAPES[toneOf(of)];
  return (
    <span class={`badge ${toneOf(of)}`}>
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path class="outline" d={outline} />
        <path class="sign" d={sign} />
      </svg>
      {text ?? wordFor(of)}
    </span>
  );
}
