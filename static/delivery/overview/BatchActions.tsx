/** What can be done with the chosen sheets, and the account of it. */
import type { ComponentChildren, VNode } from "preact";
import { useCallback, useState } from "preact/hooks";
import { BATCH_SIZE, type Batch, type SheetState, sendInBatches } from "../../api/agency";
import { getAll } from "../../api/client";
import { useResource } from "../../api/resource";
import type { Member, Sheet } from "../../api/types";
import { Badge } from "../../components/Badge";
import { type Fields, Form, Input, Select, TextArea } from "../../components/Form";
import { LongList } from "../../components/LongList";
import { number } from "../../format";
import { _, ngettext } from "../../i18n";
import { checkName } from "../../vocabulary";
import type { Review } from "../review";

type Action = "assign" | "due" | "accepted" | "rejected";

interface Props {
  review: Review;
  chosen: Sheet[];
  /** Those refused stay chosen. */
  onDone: (ids: number[]) => void;
}

interface FormProps extends Omit<Props, "onDone"> {
  run: (path: string, versions: unknown[], body: object) => Promise<void>;
  buttons: (text: string) => ComponentChildren;
}

export function BatchActions({ review, chosen, onDone }: Props): VNode {
  const [action, setAction] = useState<Action>();
  const [account, setAccount] = useState<Batch>();

  async function run(path: string, versions: unknown[], body: object): Promise<void> {
    let done: number[] = [];
    try {
      await sendInBatches(`projects/${review.project.id}/${path}`, versions, body, (batch) => {
        done = batch.done;
        setAccount(batch);
      });
      setAction(undefined);
    } finally {
      onDone(done);
      await review.refresh();
    }
  }
  const buttons = (text: string): VNode => (
    <div class="actions">
      <button type="button" onClick={() => setAction(undefined)}>
        {_("Cancel")}
      </button>
      <button type="submit" class="primary" disabled={!chosen.length}>
        {text}
      </button>
    </div>
  );
  const offer = (wanted: Action, text: string): VNode => (
    <button
      type="button"
      disabled={!chosen.length}
      onClick={() => {
        setAccount(undefined);
        setAction(wanted);
      }}
    >
      {text}
    </button>
  );
  const form = { review, chosen, run, buttons };
  const manages = review.project.rights.includes("manage");
  return (
    <footer>
      {account && <Account batch={account} />}
      <h2 aria-live="polite">{ngettext("%(n)s sheet selected", "%(n)s sheets selected", chosen.length)}</h2>
      {action === "assign" && <AssignForm {...form} />}
      {action === "due" && <DueForm {...form} />}
      {(action === "accepted" || action === "rejected") && <DecideForm {...form} outcome={action} />}
      {!action && (
        <div class="actions wrapping">
          {manages && offer("assign", _("Assign…"))}
          {manages && offer("due", _("Due date…"))}
          {offer("rejected", _("Reject…"))}
          {offer("accepted", _("Accept…"))}
        </div>
      )}
    </footer>
  );
}

function Account({ batch: { done, refused } }: { batch: Batch }): VNode {
  return (
    <div class="stack" role="status">
      <p class="facts">
        <Badge of="pass" text={_("Done: %(n)s", { n: number(done.length) })} />
        {refused.length > 0 && <Badge of="fail" text={_("Refused: %(n)s", { n: number(refused.length) })} />}
      </p>
      {refused.length > 0 && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
        <section class="short-list" aria-label={_("Refused")} tabIndex={0}>
          <LongList
            label={_("Refused")}
            items={refused}
            nameOf={(each) => each.name}
            row={(each) => (
              <li key={each.id} class="row tall">
                <span class="name">{each.name}</span>
                <small>{each.detail}</small>
              </li>
            )}
          />
        </section>
      )}
    </div>
  );
}

const idsOf = (sheets: Sheet[]): number[] => sheets.map((sheet) => sheet.id);

function AssignForm({ review, chosen, run, buttons }: FormProps): VNode | null {
  const members = useResource<Member[]>(getAll, `projects/${review.project.id}/members/`).value;
  if (!members) return null;
  const people = ["reviewer", "agency"].flatMap((role) => members.filter((member) => member.role === role));
  const submit = (fields: Fields): Promise<void> =>
    run("assignments/", idsOf(chosen), {
      assignee: fields.text("assignee") || null,
      due: fields.text("due") || undefined,
    });
  return (
    <Form onSubmit={submit}>
      <div class="columns">
        <Select
          label={_("Assign to")}
          name="assignee"
          options={[
            ...people.map(({ username }): [string, string] => [username, username]),
            ["", _("Nobody")],
          ]}
        />
        <Input label={_("Due date")} name="due" type="date" hint={_("Empty keeps their dates.")} />
      </div>
      {buttons(_("Assign the selected"))}
    </Form>
  );
}

function DueForm({ chosen, run, buttons }: FormProps): VNode {
  return (
    <Form onSubmit={(fields) => run("assignments/", idsOf(chosen), { due: fields.text("due") || null })}>
      <Input label={_("Due date")} name="due" type="date" hint={_("Empty removes their dates.")} />
      {buttons(_("Set the date"))}
    </Form>
  );
}

async function statesOf({ delivery }: Review, ids: number[]): Promise<SheetState[]> {
  const states: SheetState[] = [];
  for (let start = 0; start < ids.length; start += BATCH_SIZE) {
    const query = ids.slice(start, start + BATCH_SIZE).join("&id=");
    states.push(...(await getAll<SheetState>(`deliveries/${delivery.id}/sheet-states/?id=${query}`)));
  }
  return states;
}

/** What it says and the tokens that it sends come from one reading, so the decision rests on what was shown. */
function DecideForm({ review, chosen, run, buttons, outcome }: FormProps & { outcome: Action }): VNode {
  const ids = idsOf(chosen);
  const load = useCallback((list: string) => statesOf(review, JSON.parse(list)), []);
  const states = useResource(load, JSON.stringify(ids)).value;
  if (!states) return <p class="muted">{_("Reading their checks…")}</p>;
  const decided = states.filter((state) => state.status !== "to_review").length;
  const blocking = states.flatMap((state) => state.blocking);
  const tally = [...new Set(blocking)].map(
    (id) => `${checkName(id)} (${number(blocking.filter((each) => each === id).length)})`,
  );
  const rejects = outcome === "rejected";
  // One that is redelivered since is sent too, so that the account names it.
  const tokens = new Map(states.map((state) => [state.id, state.state_token]));
  const submit = (fields: Fields): Promise<void> =>
    run(
      "decisions/",
      ids.map((id) => ({ id, state_token: tokens.get(id) ?? "-" })),
      { outcome, reason: fields.text("reason"), waiver: fields.text("waiver") },
    );
  return (
    <Form onSubmit={submit}>
      {decided > 0 && (
        <Badge
          of="warn"
          text={ngettext(
            "%(n)s of them is already decided. This replaces that decision.",
            "%(n)s of them are already decided. This replaces those decisions.",
            decided,
          )}
        />
      )}
      {tally.length > 0 ? (
        <p>
          {_("These binding checks failed or are not measured: %(checks)s.", { checks: tally.join(", ") })}
        </p>
      ) : (
        <p>{_("No check stands in the way of accepting them.")}</p>
      )}
      {rejects && <TextArea label={_("Reason, for the contractor")} name="reason" required />}
      {!rejects && tally.length > 0 && (
        <TextArea
          label={_("Waiver: why they are accepted all the same")}
          name="waiver"
          hint={_("Without one, only those that need none are accepted.")}
        />
      )}
      {buttons(rejects ? _("Reject the selected") : _("Accept the selected"))}
    </Form>
  );
}
