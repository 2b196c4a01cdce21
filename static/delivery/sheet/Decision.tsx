import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { send } from "../../api/client";
import type { Check, Decision, SheetDetail } from "../../api/types";
import { Badge } from "../../components/Badge";
import { Form } from "../../components/Form";
import { useKeys } from "../../components/keys";
import { showNotice } from "../../components/Notice";
import { moment } from "../../format";
import { _ } from "../../i18n";
import { checkName } from "../../vocabulary";
import type { Review } from "../review";
import { Changed } from "./Changed";
import { openNextSheet, useNextSheet } from "./nextSheet";
import type { SheetState } from "./sheetState";

type Outcome = Decision["outcome"];

// What was typed outlives Esc, and a visit to the points or seams.
const drafts = new Map<string, string>();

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

interface Props {
  review: Review;
  sheet: SheetDetail;
  state: SheetState;
}

export function DecisionForm({ review, sheet, state }: Props): VNode {
  const [writing, setWriting] = useState<Outcome>();
  const [ticking, setTicking] = useState<boolean>();
  const blocking = blockingNames(sheet.checks);
  const confirmed = ticking ?? Boolean(sheet.looked_at);

  async function confirm(wanted: boolean): Promise<void> {
    setTicking(wanted);
    await state.work("confirming", () =>
      send("PUT", `sheet-versions/${sheet.id}/visual-check/`, { confirmed: wanted }),
    );
    setTicking((last) => (last === wanted ? undefined : last));
    await review.refresh();
  }

  async function decide(outcome: Outcome, words?: object): Promise<void> {
    if (await state.decide(outcome, words)) {
      drafts.delete(`${sheet.id} ${outcome}`);
      setWriting(undefined);
    }
    void review.refresh();
  }

  function accept(): void {
    state.accept().then((settled) => (settled ? review.refresh() : setWriting("accepted")), showNotice);
  }

  useKeys({
    k: [_("Confirm the visual check, or take that back"), () => confirm(!confirmed)],
    a: [_("Accept"), accept],
    r: [_("Reject"), () => setWriting("rejected")],
  });
  return (
    <>
      {state.changes && <Changed changes={state.changes} onSeen={state.acknowledge} />}
      {writing ? (
        <Words
          key={writing}
          draft={`${sheet.id} ${writing}`}
          rejects={writing === "rejected"}
          blocking={blocking}
          onSubmit={(words) => decide(writing, { [writing === "rejected" ? "reason" : "waiver"]: words })}
          onCancel={() => setWriting(undefined)}
        />
      ) : (
        <>
          <label class="tick">
            <input
              type="checkbox"
              checked={confirmed}
              aria-keyshortcuts="K"
              onChange={() => confirm(!confirmed)}
            />
            <span>
              {_("Visual check done")} <Key face="K" />
              <small>
                {sheet.looked_at
                  ? `${sheet.looked_at_by} · ${moment(sheet.looked_at)}`
                  : _("Look at 1:1, above all at bridges, valleys, ditches and levees.")}
              </small>
            </span>
          </label>
          <div class="actions">
            <button type="button" aria-keyshortcuts="R" onClick={() => setWriting("rejected")}>
              {_("Reject…")} <Key face="R" />
            </button>
            <button
              type="button"
              class={blocking ? "" : "primary"}
              aria-keyshortcuts="A"
              disabled={sheet.status === "accepted" && !blocking}
              onClick={accept}
            >
              {blocking ? _("Accept with a waiver…") : _("Accept")} <Key face="A" />
            </button>
          </div>
        </>
      )}
    </>
  );
}

export function NextSheet({ review, sheet, state }: Props): VNode {
  const next = useNextSheet(review, sheet);

  /** A decision that turns out to be refused must not be left behind unread. */
  async function leave(): Promise<void> {
    const wasRefused = state.changes?.refused;
    await state.settled();
    if (wasRefused || !state.isRefused()) openNextSheet(review, sheet);
  }
  useKeys({ n: [_("Next sheet"), leave] });
  return (
    <button type="button" class="next-sheet" aria-keyshortcuts="N" onClick={leave}>
      {_("Next sheet")} <Key face="N" />
      <span class="muted">{next === null ? _("This is the last in your queue.") : next?.name}</span>
    </button>
  );
}

const Key = ({ face }: { face: string }): VNode => (
  <span aria-hidden="true">
    <kbd>{face}</kbd>
  </span>
);

interface WordsProps {
  draft: string;
  rejects: boolean;
  blocking: string;
  onSubmit: (words: string) => Promise<void>;
  onCancel: () => void;
}

function Words({ draft, rejects, blocking, onSubmit, onCancel }: WordsProps): VNode {
  const field = useRef<HTMLTextAreaElement>(null);
  const submit = (): void => field.current?.form?.requestSubmit();
  const action = rejects ? _("Reject the sheet") : _("Accept with this waiver");
  useLayoutEffect(() => field.current?.focus(), []);
  useKeys({ escape: [_("Cancel"), onCancel], "ctrl+enter": [action, submit] });

  function typed(event: KeyboardEvent): void {
    if (event.key === "Escape") onCancel();
    else if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) submit();
    else return;
    event.preventDefault();
    // Enter then reaches the notice of a refusal, and N the next sheet.
    if (field.current?.value) field.current.blur();
  }
  return (
    <Form onSubmit={(fields) => onSubmit(fields.text("words"))}>
      {!rejects && blocking && (
        <p>{_("These binding checks failed or are not measured: %(checks)s.", { checks: blocking })}</p>
      )}
      <label class="field">
        <span>
          {rejects ? _("Reason, for the contractor") : _("Waiver: why the sheet is accepted all the same")}
        </span>
        <textarea
          ref={field}
          name="words"
          rows={3}
          maxLength={5000}
          required
          defaultValue={drafts.get(draft)}
          onInput={(event) => drafts.set(draft, event.currentTarget.value)}
          onKeyDown={typed}
        />
      </label>
      <div class="actions">
        <button type="button" onClick={onCancel}>
          {_("Cancel")} <Key face="Esc" />
        </button>
        <button type="submit" class="primary">
          {action} <Key face="Ctrl Enter" />
        </button>
      </div>
    </Form>
  );
}
