/** One defect: its pictures, what has been said of it, and the answers that the reader may give. */
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { get, send } from "../../api/client";
import type { Action, Answer, Defect, DefectDetail } from "../../api/defects";
import { useResource } from "../../api/resource";
import { Badge } from "../../components/Badge";
import { type Fields, Form } from "../../components/Form";
import { useKeys } from "../../components/keys";
import { moment } from "../../format";
import { _ } from "../../i18n";
import { Grading } from "./Grading";
import { Pictures } from "./Pictures";
import { KINDS, SEVERITIES } from "./words";

const CHOICES: Record<Action, { choose: string; submit: string; needsReason?: true; grades?: true }> = {
  closed: { choose: _("Close…"), submit: _("Close the defect") },
  reopened: { choose: _("Reopen…"), submit: _("Return it to the contractor"), needsReason: true },
  confirmed: { choose: _("Confirm…"), submit: _("Confirm the defect"), grades: true },
  regraded: { choose: _("Regrade…"), submit: _("Save the grade"), needsReason: true, grades: true },
  dismissed: { choose: _("Dismiss…"), submit: _("Dismiss as no defect"), needsReason: true },
  fixed: { choose: _("Fixed…"), submit: _("Answer: fixed") },
  disputed: { choose: _("Dispute…"), submit: _("Answer: disputed"), needsReason: true },
};

const KEYS: Partial<Record<Action, string>> = {
  closed: "a",
  confirmed: "a",
  reopened: "r",
  fixed: "f",
  disputed: "d",
};

function headingOf({ action, kind, severity, version_number: n }: Answer): string {
  const grade = { kind: KINDS[kind] ?? kind, severity: SEVERITIES[severity] ?? "" };
  return {
    fixed: _("Answered: fixed"),
    disputed: _("Answered: disputed"),
    redelivered: _("Version %(n)s delivered", { n }),
    confirmed: _("Confirmed: %(kind)s, %(severity)s", grade),
    regraded: _("Regraded: %(kind)s, %(severity)s", grade),
    closed: _("Closed on version %(n)s", { n }),
    reopened: _("Reopened on version %(n)s", { n }),
    dismissed: _("Dismissed"),
  }[action];
}

function beginningOf({ from_client, origin }: Defect): string {
  if (from_client) return _("Reported by a client");
  return origin === "proposed" ? _("Proposed by the machine, and confirmed") : _("Marked");
}

interface Props {
  /** As its list has it. The thread is loaded again when that changes. */
  listed: Defect;
  onChange: () => Promise<unknown>;
  /** Not on a sheet's page, where these keys decide on the sheet. */
  withKeys?: boolean;
  children?: ComponentChildren;
}

export function Thread({ listed, onChange, withKeys, children }: Props): VNode | null {
  const path = `defects/${listed.id}/`;
  const { value: defect, reload } = useResource<DefectDetail>(get, path, JSON.stringify(listed));
  // The thread's length is noted on choosing, so that an answer which arrives during the typing is not missed.
  const [chosen, setChosen] = useState<{ action: Action; seen: number }>();
  const card = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    card.current?.parentElement?.scrollIntoView({ block: "nearest" });
    card.current?.querySelector<HTMLElement>("select, textarea")?.focus();
  }, [Boolean(defect), chosen?.action]);
  const offered = (Object.keys(CHOICES) as Action[]).filter((action) => defect?.allowed.includes(action));
  const choose = (action: Action): void => setChosen({ action, seen: defect?.answers.length ?? 0 });
  const keyed = withKeys && !chosen ? offered.filter((action) => KEYS[action]) : [];
  useKeys({
    ...Object.fromEntries(
      keyed.map((action) => [KEYS[action], [CHOICES[action].choose, () => choose(action)]]),
    ),
    escape: chosen && [_("Cancel"), () => setChosen(undefined)],
  });
  if (!defect) return null;

  async function answer(action: Action, seen: number, fields: Fields): Promise<void> {
    const route = action === "fixed" || action === "disputed" ? "answers/" : "verdicts/";
    const grade = CHOICES[action].grades && { kind: fields.text("kind"), severity: fields.text("severity") };
    try {
      await send("POST", path + route, {
        action,
        reason: fields.text("reason"),
        answers_seen: seen,
        ...grade,
      });
      setChosen(undefined);
    } catch (error) {
      setChosen({ action, seen: (await get<DefectDetail>(path)).answers.length });
      throw error;
    } finally {
      await Promise.all([reload(), onChange()]);
    }
  }

  const choice = chosen && CHOICES[chosen.action];
  return (
    <div class="defect" ref={card} onKeyDownCapture={submitOnCtrlEnter}>
      <Pictures defect={defect} />
      <ol class="thread" aria-label={_("Answers")}>
        <Entry
          heading={beginningOf(defect)}
          user={defect.user}
          at={defect.created_at}
          text={defect.description}
        />
        {defect.answers.map((each) => (
          <Entry
            key={each.id}
            heading={headingOf(each)}
            user={each.user}
            at={each.created_at}
            text={each.reason}
          />
        ))}
      </ol>
      {defect.state === "fixed" && !redeliveredSinceOpened(defect) && (
        <Badge of="warn" text={_("No newer version of the sheet has been delivered yet.")} />
      )}
      {chosen && choice ? (
        <Form key={chosen.action} onSubmit={(fields) => answer(chosen.action, chosen.seen, fields)}>
          {choice.grades && <Grading kind={defect.kind} severity={defect.severity || "major"} />}
          <label class="field">
            <span>{choice.needsReason ? _("Reason") : _("Remark, if any")}</span>
            <textarea name="reason" rows={2} maxLength={5000} required={choice.needsReason} />
          </label>
          <div class="actions">
            <button type="submit" class="primary">
              {choice.submit} <kbd>Ctrl Enter</kbd>
            </button>
            <button type="button" onClick={() => setChosen(undefined)}>
              {_("Cancel")}
            </button>
          </div>
        </Form>
      ) : (
        <div class="actions">
          {offered.map((action) => (
            <button key={action} type="button" onClick={() => choose(action)}>
              {CHOICES[action].choose}
              {keyed.includes(action) && <kbd>{KEYS[action]?.toUpperCase()}</kbd>}
            </button>
          ))}
          {children}
        </div>
      )}
    </div>
  );
}

function submitOnCtrlEnter(event: KeyboardEvent): void {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey))
    (event.target as HTMLElement).closest("form")?.requestSubmit();
}

function redeliveredSinceOpened(defect: DefectDetail): boolean {
  const reopened = defect.answers.findLast((each) => each.action === "reopened");
  return defect.last_version_number > (reopened ?? defect).version_number;
}

function Entry(props: { heading: string; user: string | null; at: string; text: string }): VNode {
  return (
    <li class="decision">
      <p class="spread">
        <strong>{props.heading}</strong>
        <span class="muted">{[props.user, moment(props.at)].filter(Boolean).join(" · ")}</span>
      </p>
      {props.text && <blockquote>{props.text}</blockquote>}
    </li>
  );
}
