/** When a delivery was flown: one span for all of it, and a table for single sheets. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { get, send } from "../../api/client";
import type { FlightStanding } from "../../api/files";
import { useResource } from "../../api/resource";
import { Badge } from "../../components/Badge";
import { type Fields, Form } from "../../components/Form";
import { messageOf } from "../../components/Notice";
import { _ } from "../../i18n";
import { firstNames } from "../production/Stated";

interface Props {
  delivery: number;
  editable: boolean;
  /** Changes when a sheet arrives. */
  revision: string;
  onChange: () => Promise<void>;
}

export function FlightDates({ delivery, editable, revision, onChange }: Props): VNode | null {
  const base = `deliveries/${delivery}/`;
  const { value: standing, reload } = useResource<FlightStanding>(get, `${base}flight-dates/`, revision);
  const [said, setSaid] = useState<string[]>([]);
  const [problem, setProblem] = useState("");
  if (!standing) return null;

  async function change(method: string, path: string, done: string, body?: object): Promise<void> {
    setSaid([]);
    setProblem("");
    const { warnings } = await send<FlightStanding>(method, base + path, body);
    await Promise.all([reload(), onChange()]);
    setSaid([done, ...warnings]);
  }
  const refused = (error: unknown): void => setProblem(messageOf(error));
  const save = (fields: Fields): Promise<void> =>
    change("PUT", "flight-dates/", _("The dates are saved."), {
      flown_from: fields.text("flown_from") || null,
      flown_to: fields.text("flown_to") || null,
    });
  function importTable(input: HTMLInputElement): void {
    const [file] = input.files ?? [];
    if (!file) return;
    const body = new FormData();
    body.set("file", file);
    input.value = "";
    change("POST", "flight-table/", _("%(file)s is read.", { file: file.name }), body).catch(refused);
  }
  const day = (name: "flown_from" | "flown_to", label: string): VNode => (
    <label class="field">
      <span>{label}</span>
      <input type="date" name={name} defaultValue={standing[name] ?? ""} readOnly={!editable} />
    </label>
  );

  const { sheets_with_own_dates: own, sheets_without_dates: undated, waiting } = standing;
  return (
    <div class="stack flights">
      <Form key={`${standing.flown_from} ${standing.flown_to}`} class="inline" onSubmit={save}>
        {day("flown_from", _("First day of the flight"))}
        {day("flown_to", _("Last day"))}
        {editable && <button type="submit">{_("Save dates")}</button>}
      </Form>
      {editable && (
        <div>
          <div class="actions">
            <label class="button">
              {_("Dates per sheet from a table…")}
              <input
                type="file"
                accept=".csv,.tsv,.txt,.xlsx"
                onChange={(event) => importTable(event.currentTarget)}
              />
            </label>
            {standing.listed > 0 && (
              <button
                type="button"
                class="quiet"
                onClick={() =>
                  confirm(_("Forget every date that came from a table?")) &&
                  change("DELETE", "flight-table/", _("The table's dates are forgotten.")).catch(refused)
                }
              >
                {_("Forget the table")}
              </button>
            )}
          </div>
          <small>{_("CSV or XLSX with the columns “sheet” and “date”, or “sheet”, “from” and “to”.")}</small>
        </div>
      )}
      {problem && (
        <p class="problem" role="alert">
          {problem}
        </p>
      )}
      <div role="status">
        {said.length > 0 && <p>{said.join(" ")}</p>}
        {own > 0 && <p class="muted">{_("Sheets with dates of their own: %(n)s.", { n: own })}</p>}
        {waiting.length > 0 && (
          <p class="muted">
            {_(
              "In the table and not in this delivery (%(n)s): %(names)s. Each takes its dates on arrival.",
              firstNames(waiting),
            )}
          </p>
        )}
        {undated.length > 0 && (
          <Badge of="warn" text={_("Sheets with no date (%(n)s): %(names)s", firstNames(undated))} />
        )}
      </div>
    </div>
  );
}
