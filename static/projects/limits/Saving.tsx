/** The step between editing limits and saving them: what would change, and why it is done. */
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { LimitsPreview } from "../../api/limits";
import { Form, Input } from "../../components/Form";
import { _ } from "../../i18n";
import { Effects } from "./Effects";

interface Props {
  preview: LimitsPreview;
  onSave: (reason: string) => Promise<void>;
  onClose: () => void;
}

export function Saving({ preview, onSave, onClose }: Props): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  const [saving, setSaving] = useState(false);

  function save(reason: string): Promise<void> {
    setSaving(true);
    return onSave(reason).finally(() => setSaving(false));
  }
  return (
    <dialog ref={dialog} class="saving-limits" aria-labelledby="saving-title" onClose={onClose}>
      <Form onSubmit={(fields) => save(fields.text("reason"))}>
        <h2 id="saving-title">{_("Before you save")}</h2>
        <div class="stack effects-list">
          <Effects preview={preview} />
        </div>
        <Input label={_("Reason, for the history (optional)")} name="reason" />
        <div class="actions">
          <button type="button" onClick={onClose}>
            {_("Go on editing")}
          </button>
          <button type="submit" class="primary">
            {_("Save and re-judge")}
          </button>
          <span role="status">{saving && _("Judging the sheets…")}</span>
        </div>
      </Form>
    </dialog>
  );
}
