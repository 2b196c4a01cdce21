/** The names on a project's documents, which no measurement tells. */
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { get, send } from "../api/client";
import { useResource } from "../api/resource";
import type { Project } from "../api/types";
import { Badge } from "../components/Badge";
import { type Fields, Form, Input } from "../components/Form";
import { _ } from "../i18n";

const ITEMS = {
  agency: _("Ordering agency"),
  contractor: _("Contractor"),
  contract: _("Contract number"),
  made_in: _("Year of production"),
  publisher: _("Publisher"),
  published_in: _("Year of publication"),
  edition: _("Edition"),
  isbn: "ISBN",
  rights: _("Notice on copying"),
};

export function Imprint({ project, signedOff }: { project: Project; signedOff: boolean }): VNode | null {
  const path = `projects/${project.id}/imprint/`;
  const { value: stated, reload } = useResource<Record<string, string>>(get, path);
  const [saved, setSaved] = useState(false);
  const loaded = Boolean(stated);
  useEffect(() => {
    // The browser looked for the address's anchor before the form was there.
    if (loaded && location.hash === "#imprint")
      document.querySelector<HTMLElement>(".imprint input")?.focus();
  }, [loaded]);
  if (!stated) return null;

  async function save(fields: Fields): Promise<void> {
    setSaved(false);
    await send("PUT", path, Object.fromEntries(Object.keys(ITEMS).map((key) => [key, fields.text(key)])));
    await reload();
    setSaved(true);
  }
  return (
    <Form class="card stack" onSubmit={save}>
      <h2 id="imprint">{_("Names on the documents")}</h2>
      <p class="muted">
        {_(
          "They hold for the whole project. A sign-off freezes them for its report, so state them before it.",
        )}
      </p>
      {signedOff && (
        <Badge of="warn" text={_("This delivery's report keeps the names that it was signed off with.")} />
      )}
      <div class="imprint">
        {Object.entries(ITEMS).map(([key, label]) => (
          <Input key={key} label={label} name={key} initial={stated[key]} />
        ))}
      </div>
      <div class="spread">
        <span role="status">{saved && <Badge of="pass" text={_("Saved.")} />}</span>
        <button type="submit">{_("Save")}</button>
      </div>
    </Form>
  );
}
