/** What others changed on a sheet while it was open. No decision passes until it is acknowledged. */
import type { VNode } from "preact";
import type { Check } from "../../api/types";
import { wordFor } from "../../components/Badge";
import { valueText } from "../../components/Checks";
import { useKeys } from "../../components/keys";
import { _ } from "../../i18n";
import { checkName } from "../../vocabulary";
import type { Changes } from "./sheetState";

const stateOf = (check: Check): string =>
  wordFor(check.verdict) + (check.value === null ? "" : ` (${valueText(check)})`);

export function Changed({ changes, onSeen }: { changes: Changes; onSeen: () => void }): VNode {
  useKeys({ enter: [_("I have seen the changes"), onSeen] });
  return (
    <div class="problem changed" role="alert">
      <strong>
        {changes.refused
          ? _("Your decision was not saved: this sheet changed while you had it open.")
          : _("This sheet changed while you had it open.")}
      </strong>
      <ul>
        {changes.decisions.map(({ id, user, outcome, reason, waiver }) => (
          <li key={id}>
            {outcome === "accepted"
              ? _("%(user)s accepted it.", { user })
              : _("%(user)s rejected it.", { user })}{" "}
            {(reason || waiver) && <q>{reason || waiver}</q>}
          </li>
        ))}
        {changes.checks.map(({ before, now }) => (
          <li key={now.id}>
            {`${checkName(now.id)}: `}
            {before && stateOf(before) !== stateOf(now) && `${stateOf(before)} → `}
            {stateOf(now)}
            {now.note && <small>{now.note}</small>}
          </li>
        ))}
      </ul>
      <button type="button" onClick={onSeen}>
        {_("I have seen the changes")} <kbd>Enter</kbd>
      </button>
    </div>
  );
}
