import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { send } from "../../api/client";
import type { Check, Decision, SheetDetail } from "../../api/types";
import { Badge } from "../../components/Badge";
import { type Fields, Form } from "../../components/Form";
import { showNotice } from "../../components/Notice";
import { moment } from "../../format";
import { _ } from "../../i18n";
import { checkName } from "../../vocabulary";

const blockingNames = (checks: Check[]): string =>
  checks
    .filter((check) => check.blocks)
    .map((check) => checkName(check.id))
    .join(", ");

export function PastDecisions({ decisions }: { decisions: Decision[] }): VNode | null {
  if (!decisions.length) return null;
  return (
    <section aria-label={_("Decisions")}>
      {decisions.map((decision) => (
        <div key={decision.id} class="decision">
          <p class="spread">
            <Badge of={decision.outcome} />
            <span class="muted">{`${decision.user} · ${moment(decision.created_at)}`}</span>
          </p>
          {decision.reason && <blockquote>{decision.reason}</blockquote>}
          {decision.waiver && (
            <small>{_("Waiver for: %(checks)s", { checks: blockingNames(decision.checks) })}</small>
          )}
          {decision.waiver && <blockquote>{decision.waiver}</blockquote>}
        </div>
      ))}
    </section>
  );
}

export function DecisionForm({
  sheet,
  onChange,
}: {
  sheet: SheetDetail;
  onChange: () => Promise<void>;
}): VNode {
  const [writing, setWriting] = useState<Decision["outcome"]>();
  const [saving, setSaving] = useState(false);
  const path = `sheet-versions/${sheet.id}/`;
  const blocking = blockingNames(sheet.checks);

  async function confirm(box: HTMLInputElement): Promise<void> {
    setSaving(true);
    await send("PUT", `${path}visual-check/`, { confirmed: box.checked }).catch(showNotice);
    await onChange();
    setSaving(false);
  }

  async function decide(outcome: Decision["outcome"], words: object = {}): Promise<void> {
    try {
      await send("POST", `${path}decisions/`, { outcome, state_token: sheet.state_token, ...words });
      setWriting(undefined);
    } finally {
      await onChange();
    }
  }

  if (writing) {
    const rejects = writing === "rejected";
    const submit = (fields: Fields): Promise<void> =>
      decide(writing, { [rejects ? "reason" : "waiver"]: fields.text("words") });
    return (
      <Form onSubmit={submit}>
        {!rejects && (
          <p>{_("These binding checks failed or are not measured: %(checks)s.", { checks: blocking })}</p>
        )}
        <label class="field">
          <span>
            {rejects ? _("Reason, for the contractor") : _("Waiver: why the sheet is accepted all the same")}
          </span>
          {/* biome-ignore lint/a11y/noAutofocus: the button just pressed asked for this field */}
          <textarea name="words" rows={3} required autoFocus />
        </label>
        <div class="actions">
          <button type="button" onClick={() => setWriting(undefined)}>
            {_("Cancel")}
          </button>
          <button type="submit" class="primary">
            {rejects ? _("Reject the sheet") : _("Accept with this waiver")}
          </button>
        </div>
      </Form>
    );
  }
  return (
    <>
      <label class="tick">
        <input
          type="checkbox"
          checked={saving !== Boolean(sheet.looked_at)}
          disabled={saving}
          onChange={(event) => confirm(event.currentTarget)}
        />
        <span>
          {_("Visual check done")}
          <small>
            {sheet.looked_at
              ? `${sheet.looked_at_by} · ${moment(sheet.looked_at)}`
              : _("Look at 1:1, above all at bridges, valleys, ditches and levees.")}
          </small>
        </span>
      </label>
      <div class="actions">
        <button type="button" disabled={saving} onClick={() => setWriting("rejected")}>
          {_("Reject…")}
        </button>
        <button
          type="button"
          class={blocking ? "" : "primary"}
          disabled={saving || (sheet.status === "accepted" && !blocking)}
          onClick={() => (blocking ? setWriting("accepted") : decide("accepted").catch(showNotice))}
        >
          {blocking ? _("Accept with a waiver…") : _("Accept")}
        </button>
      </div>
    </>
  );
}
