import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { send } from "../../api/client";
import type { Seam } from "../../api/seams";
import { Form, Input } from "../../components/Form";
import { useKeys } from "../../components/keys";
import { _ } from "../../i18n";
import type { History } from "../undo";

// A lake's edges come one after another.
let lastReason = "";

export function Waiver({ seam, change }: { seam: Seam; change?: History["change"] }): VNode | null {
  const set = (reason: string): Promise<unknown> => send("PUT", `seams/${seam.id}/waiver/`, { reason });
  const waive = (reason: string): void => change?.(() => set(reason).then(() => () => set(seam.waiver)));
  if (seam.waiver) {
    return (
      <p class="spread">
        <span class="waiver">{_("Waived: %(reason)s", { reason: seam.waiver })}</span>
        {change && (
          <button type="button" class="quiet" onClick={() => waive("")}>
            {_("Lift the waiver")}
          </button>
        )}
      </p>
    );
  }
  const blank = seam.automatic?.trusted === 0 && !seam.automatic.unreadable && !seam.observations.length;
  return change && seam.lacking ? <Reason offered={blank} onGiven={waive} /> : null;
}

function Reason({ offered, onGiven }: { offered: boolean; onGiven: (reason: string) => void }): VNode {
  const details = useRef<HTMLDetailsElement>(null);
  function toggle(open: boolean): void {
    const input = details.current?.querySelector("input");
    if (!details.current || !input) return;
    details.current.open = open;
    if (open) {
      input.focus();
      input.select();
    } else if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  }
  function closeOnEscape(event: KeyboardEvent): void {
    if (event.key !== "Escape") return;
    event.stopPropagation();
    toggle(false);
  }
  async function submit(reason: string): Promise<void> {
    if (!reason) throw new Error(_("Waiving an edge needs a reason."));
    lastReason = reason;
    toggle(false);
    onGiven(reason);
  }
  useKeys({ o: [_("Waive the edge"), () => toggle(true)] });
  return (
    <details ref={details} open={offered} onKeyDown={closeOnEscape}>
      <summary>
        {_("Nothing to measure on this edge")} <kbd>O</kbd>
      </summary>
      <Form class="inline" onSubmit={(fields) => submit(fields.text("reason"))}>
        <Input
          label={_("Reason")}
          name="reason"
          initial={lastReason}
          placeholder={_("Water, closed forest…")}
          required
        />
        <button type="submit">{_("Waive the edge")}</button>
      </Form>
    </details>
  );
}
