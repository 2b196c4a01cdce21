import type { VNode } from "preact";
import { NONE, number } from "../../format";
import { _ } from "../../i18n";

const SMALLEST_P = 0.001;

/** A table's cell with the outcome of a statistical test. */
export function Significance({ significant, p }: { significant: boolean | null; p: number | null }): VNode {
  return (
    <td class={`figure ${significant ? "doubtful" : ""}`}>
      {significant === null ? NONE : significant ? _("yes") : _("no")}
      {p !== null && <small>{`p ${p < SMALLEST_P ? "<" : "="} ${number(Math.max(p, SMALLEST_P), 3)}`}</small>}
    </td>
  );
}
