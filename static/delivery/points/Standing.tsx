/** Whether a point counts: excluding it, finding it not identifiable on a sheet, and taking either back. */
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { get, send } from "../../api/client";
import type { CheckPoint, Unidentifiable } from "../../api/points";
import type { Delivery } from "../../api/types";
import { Form } from "../../components/Form";
import { useKeys } from "../../components/keys";
import { _ } from "../../i18n";
import type { History } from "../undo";
import { Details } from "./Details";
import type { Survey } from "./survey";
import type { Task } from "./tasks";

const HIDDEN_BY = [
  _("In shadow"),
  _("Covered by a vehicle"),
  _("Covered by vegetation"),
  _("Not sharp enough"),
];
const WRONG_BY = [_("Changed since the survey"), _("Survey blunder"), _("Not at ground level")];

type Request = () => Promise<unknown>;

interface Props {
  delivery: Delivery;
  survey: Survey;
  task: Task;
  history: History;
}

export function Standing({ delivery, survey, task, history }: Props): VNode | null {
  const { point, sheet, finding } = task;
  const [asking, setAsking] = useState<"exclude" | "unidentifiable">();
  const mayExclude = !delivery.signed_off && !point.exclusion_reason;
  const onOpenSheet = !delivery.signed_off && Boolean(sheet?.current);
  const mayDeclare = onOpenSheet && !finding && !point.exclusion_reason;
  useKeys({
    q: mayDeclare && [_("The point is not identifiable on this sheet"), () => setAsking("unidentifiable")],
    o: mayExclude && [_("Exclude the point"), () => setAsking("exclude")],
  });

  /** Through the queue of changes; a failure is the form's to show, so that what was typed stays. */
  function change(forth: Request, back: Request): Promise<void> {
    const run = (request: Request): Promise<void> => request().then(() => survey.reloadPoint(point.id));
    return new Promise((resolve, reject) =>
      history.change(async () => {
        try {
          resolve(await run(forth));
          return () => run(back);
        } catch (error) {
          if (!asking) throw error;
          return void reject(error);
        }
      }),
    );
  }

  function set<Key extends keyof CheckPoint>(key: Key, value: CheckPoint[Key]): Promise<void> {
    const patch = (to: CheckPoint[Key]) => () => send("PATCH", `points/${point.id}/`, { [key]: to });
    return change(patch(value), patch(point[key]));
  }

  const findings = `deliveries/${delivery.id}/unidentifiable/`;
  const declare = (reason: string) => () =>
    send("POST", findings, { point: point.id, version: sheet?.id, reason });
  async function retract(): Promise<void> {
    const { results } = await get<{ results: Unidentifiable[] }>(`${findings}?point=${point.id}`);
    const stored = results.find((each) => each.version === sheet?.id);
    if (stored) await send("DELETE", `unidentifiable/${stored.id}/`);
  }

  if (asking) {
    const excluding = asking === "exclude";
    return (
      <Reason
        key={asking}
        action={excluding ? _("Exclude") : _("Not identifiable")}
        usual={excluding ? WRONG_BY : HIDDEN_BY}
        onSave={(reason) => (excluding ? set("exclusion_reason", reason) : change(declare(reason), retract))}
        onClose={() => setAsking(undefined)}
      />
    );
  }
  const setAside = (text: string, restore: false | (() => void)): VNode => (
    <p class="spread set-aside">
      <span>{text}</span>
      {restore && (
        <button type="button" class="quiet" onClick={restore}>
          {_("Count it again")}
        </button>
      )}
    </p>
  );
  // The exclusion is the project's, and may be later than the sign-off.
  if (delivery.signed_off)
    return <p class="muted">{_("The delivery is signed off, and its figures stand.")}</p>;
  return (
    <>
      {point.exclusion_reason &&
        setAside(_("Excluded: %(reason)s", { reason: point.exclusion_reason }), () =>
          set("exclusion_reason", ""),
        )}
      {finding &&
        setAside(
          _("Not identifiable on this sheet, says %(user)s: %(reason)s", { ...finding }),
          onOpenSheet && (() => change(retract, declare(finding.reason))),
        )}
      <div class="actions">
        {mayDeclare && (
          <button type="button" onClick={() => setAsking("unidentifiable")}>
            {_("Not identifiable…")} <kbd>Q</kbd>
          </button>
        )}
        {mayExclude && (
          <button type="button" onClick={() => setAsking("exclude")}>
            {_("Exclude…")} <kbd>O</kbd>
          </button>
        )}
      </div>
      <label class="tick">
        <input
          type="checkbox"
          checked={point.used_in_triangulation}
          onChange={(event) => set("used_in_triangulation", event.currentTarget.checked)}
        />
        {_("It was used in the aerotriangulation")}
      </label>
      <Details point={point} survey={survey} history={history} />
    </>
  );
}

interface ReasonProps {
  action: string;
  usual: string[];
  onSave: (reason: string) => Promise<void>;
  onClose: () => void;
}

function Reason({ action, usual, onSave, onClose }: ReasonProps): VNode {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => input.current?.focus(), []);
  useKeys({ escape: [_("Cancel"), onClose] });

  function cancelOnEscape(event: KeyboardEvent): void {
    if (event.key !== "Escape") return;
    event.preventDefault();
    onClose();
  }
  return (
    <Form
      class="inline"
      onSubmit={async (fields) => {
        if (!fields.text("reason")) throw new Error(_("Give a reason."));
        await onSave(fields.text("reason"));
        onClose();
      }}
    >
      <label class="field">
        <span>{_("Reason")}</span>
        <input
          ref={input}
          name="reason"
          list="usual-reasons"
          required
          maxLength={2000}
          onKeyDown={cancelOnEscape}
        />
      </label>
      <datalist id="usual-reasons">
        {usual.map((reason) => (
          <option key={reason} value={reason} />
        ))}
      </datalist>
      <button type="submit">{action}</button>
      <button type="button" onClick={onClose}>
        {_("Cancel")}
      </button>
    </Form>
  );
}
