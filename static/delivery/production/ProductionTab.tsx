/** The contractor's production record, and every rule's result on it. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { apiUrl, get, send } from "../../api/client";
import { useResource } from "../../api/resource";
import type { Check } from "../../api/types";
import { pageUrl } from "../../boot";
import { Checks } from "../../components/Checks";
import { messageOf } from "../../components/Notice";
import { moment } from "../../format";
import { _ } from "../../i18n";
import { type Review, sheetCount } from "../review";
import { useStatusMap } from "../statusMap";
import { RecordForm } from "./RecordForm";
import { firstNames, Items, Photos } from "./Stated";
import type { Standing } from "./types";

const FORMATS = ["xlsx", "csv", "toml", "json"];

const unjudged = ({ verdict }: Check): number => Number(verdict === "not_measured");

export function ProductionTab({ review }: { review: Review }): VNode | null {
  const { project, delivery } = review;
  const path = `deliveries/${delivery.id}/production-record/`;
  const { value: standing, reload } = useResource<Standing>(get, path, JSON.stringify(delivery));
  const [editing, setEditing] = useState(false);
  const [said, setSaid] = useState<string[]>([]);
  const [problem, setProblem] = useState("");
  useStatusMap(review);
  if (!standing) return null;

  async function change(method: string, to: string, done: string, body?: object): Promise<void> {
    setSaid([]);
    setProblem("");
    const { warnings } = await send<Standing>(method, to, body);
    await Promise.all([reload(), review.refresh()]);
    setSaid([done, ...warnings]);
    setEditing(false);
  }
  const refused = (error: unknown): void => setProblem(messageOf(error));
  function upload(input: HTMLInputElement): void {
    const body = new FormData();
    for (const file of input.files ?? []) {
      body.set("file", file);
      change("POST", `${path}file/`, _("%(file)s is read.", { file: file.name }), body).catch(refused);
    }
    input.value = "";
  }
  function withdraw(): void {
    if (confirm(_("Withdraw the production record, with its list of photos?")))
      change("DELETE", path, _("The record is withdrawn.")).catch(refused);
  }
  if (editing) {
    const save = (record: object): Promise<void> => change("PUT", path, _("The record is saved."), record);
    return <RecordForm standing={standing} onSave={save} onCancel={() => setEditing(false)} />;
  }

  const { stated_at: statedAt, stated_by: statedBy } = standing;
  const editable = project.rights.includes("deliver") && !delivery.signed_off;
  const judgedFirst = standing.checks.toSorted((a, b) => unjudged(a) - unjudged(b));
  const checks = judgedFirst.map((check) => {
    const some = check.sheets.length > 0 && check.sheets.length !== sheetCount(delivery);
    const where = some && _("Sheets out of limits (%(n)s): %(names)s", firstNames(check.sheets));
    return { ...check, note: [check.note, where].filter(Boolean).join(" ") || null };
  });
  return (
    <div class="scroll production">
      <section>
        <div class="spread">
          <h2>{_("Production record")}</h2>
          <a href={pageUrl(`budget/?delivery=${delivery.id}`)}>{_("Error budget of this delivery")}</a>
        </div>
        <p class="muted">
          {statedAt
            ? [moment(statedAt), statedBy].filter(Boolean).join(" · ")
            : _("The contractor has not yet stated how this delivery was made.")}
        </p>
        {editable && (
          <div class="actions">
            <button type="button" class={statedAt ? "" : "primary"} onClick={() => setEditing(true)}>
              {statedAt ? _("Edit the record") : _("Fill in the record")}
            </button>
            <label class="button">
              {_("Upload a record or a list of photos…")}
              <input
                type="file"
                accept=".xlsx,.csv,.tsv,.txt,.toml,.json"
                onChange={(event) => upload(event.currentTarget)}
              />
            </label>
            {statedAt && (
              <button type="button" class="quiet" onClick={withdraw}>
                {_("Withdraw")}
              </button>
            )}
          </div>
        )}
        {(editable || statedAt) && (
          <p class="downloads">
            <span class="muted">{statedAt ? _("Download the record:") : _("Download a template:")}</span>
            {FORMATS.map((type) => (
              <a key={type} href={apiUrl(`${path}file/?type=${type}`)} download>
                {type.toUpperCase()}
              </a>
            ))}
          </p>
        )}
        {problem && (
          <p class="problem" role="alert">
            {problem}
          </p>
        )}
        <p role="status">{said.join(" ")}</p>
      </section>
      <section>
        {checks.length ? (
          <Checks checks={checks} />
        ) : (
          <p class="empty">{_("The project's profile has no rule on the production record.")}</p>
        )}
      </section>
      {statedAt && <Items standing={standing} />}
      {statedAt && <Photos standing={standing} />}
    </div>
  );
}
