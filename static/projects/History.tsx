import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { HistoryEntry, HistoryFilters, HistoryPage } from "../api/agency";
import { get, getAll } from "../api/client";
import { useResource } from "../api/resource";
import type { Delivery, Project } from "../api/types";
import { boot, pageUrl } from "../boot";
import { type Fields, Form, Input, Select } from "../components/Form";
import { Trail } from "../components/Trail";
import { moment } from "../format";
import { _ } from "../i18n";

const FILTERS = ["sheet", "user", "action", "delivery", "since", "until"];

export function History(): VNode | null {
  const base = `projects/${boot.project}/`;
  const project = useResource<Project>(get, base).value;
  const [query, setQuery] = useState(location.search);
  const page = useResource<HistoryPage>(get, `${base}history/${query}`).value;
  if (!project) return null;

  function show(search: string): void {
    history.replaceState(null, "", location.pathname + search);
    setQuery(search);
  }
  const turn = (address: string | null | undefined, text: string): VNode => (
    <button type="button" disabled={!address} onClick={() => address && show(new URL(address).search)}>
      {text}
    </button>
  );
  return (
    <div class="page wide stack">
      <Trail project={project} />
      <h1>{_("History")}</h1>
      <Search base={base} onSearch={show} />
      {page?.results.length === 0 && <p class="empty">{_("Nothing in the history matches the filter.")}</p>}
      {page && page.results.length > 0 && (
        <div class="card">
          <table class="ledger history">
            <thead>
              <tr>
                <th>{_("When")}</th>
                <th>{_("Who")}</th>
                <th>{_("What")}</th>
              </tr>
            </thead>
            <tbody>{page.results.map(row)}</tbody>
          </table>
        </div>
      )}
      {(page?.previous || page?.next) && (
        <div class="spread">
          {turn(page.previous, _("Newer"))}
          {turn(page.next, _("Older"))}
        </div>
      )}
    </div>
  );
}

function Search({ base, onSearch }: { base: string; onSearch: (search: string) => void }): VNode | null {
  const known = useResource<HistoryFilters>(get, `${base}history/filters/`).value;
  const deliveries = useResource<Delivery[]>(getAll, `${base}deliveries/`).value;
  if (!known || !deliveries) return null;
  const initial = (name: string): string => new URLSearchParams(location.search).get(name) ?? "";
  const choice = (label: string, name: string, options: [string, string][]): VNode => (
    <Select label={label} name={name} initial={initial(name)} options={[["", _("Any")], ...options]} />
  );

  async function submit(fields: Fields): Promise<void> {
    const given = FILTERS.map((name) => [name, fields.text(name)]).filter(([, value]) => value);
    onSearch(given.length ? `?${new URLSearchParams(given)}` : "");
  }
  return (
    <Form class="card inline history-search" onSubmit={submit}>
      <Input label={_("Sheet name")} name="sheet" initial={initial("sheet")} />
      {choice(
        _("Who"),
        "user",
        known.users.map((name) => [name, name]),
      )}
      {choice(_("Subject"), "action", Object.entries(known.subjects))}
      {choice(
        _("Delivery"),
        "delivery",
        deliveries.map(({ id, name }) => [String(id), name]),
      )}
      <Input label={_("First day")} name="since" type="date" initial={initial("since")} />
      <Input label={_("Last day")} name="until" type="date" initial={initial("until")} />
      <button type="submit">{_("Filter")}</button>
    </Form>
  );
}

function row({ id, created_at, user, sentence, note, delivery, version }: HistoryEntry): VNode {
  const place = delivery && `deliveries/${delivery}/${version ? `sheets/${version}/` : ""}`;
  return (
    <tr key={id}>
      <td class="muted">{moment(created_at)}</td>
      <td>{user ?? <span class="muted">{_("Command line")}</span>}</td>
      <td>
        {place ? <a href={pageUrl(place)}>{sentence}</a> : sentence}
        {note && <small>{note}</small>}
      </td>
    </tr>
  );
}
