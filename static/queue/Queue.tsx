/** A reviewer's start page: their sheets in all projects, the worst first. */

import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { useLast } from "../api/listing";
import { getQueue, type QueuedSheet, type QueuePage, type Scope } from "../api/looking";
import { usePolling, useResource } from "../api/resource";
import { pageUrl } from "../boot";
import { Badge } from "../components/Badge";
import { useKeys } from "../components/keys";
import { NameSearch } from "../components/LongList";
import { Help } from "../delivery/keyboard/Help";
import { seenText } from "../delivery/sheet/seenText";
import { day, NONE, number } from "../format";
import { _ } from "../i18n";
import { checkName } from "../vocabulary";
import { addressOf, startRound } from "./round";

const STEP = 100;
const MOST_ROWS = 1000;
const REFRESH_MS = 15_000;
const SCOPES: Record<Scope, string> = { mine: _("Assigned to me"), unassigned: _("Unassigned") };

export function Queue(): VNode {
  const [scope, setScope] = useState<Scope>("mine");
  const [search, setSearch] = useState("");
  const [limit, setLimit] = useState(STEP);
  const query = new URLSearchParams({ scope, search, page_size: String(limit) }).toString();
  const { value, reload } = useResource(getQueue, query);
  const counts: Record<Scope, number | undefined> = {
    mine: useCount("mine", value),
    unassigned: useCount("unassigned", value),
  };
  // The last rows stay while a search is typed.
  const page = useLast(value);

  usePolling(reload, REFRESH_MS);
  useLayoutEffect(() => startRound(scope), [scope]);

  const first = value?.results[0];
  const other: Scope = scope === "mine" ? "unassigned" : "mine";
  useKeys({
    n: first && [_("Review the first"), () => location.assign(addressOf(first))],
    u: [_("Switch between assigned and unassigned sheets"), () => setScope(other)],
  });
  return (
    <div class="page stack queue">
      <header class="spread">
        <h1>{_("My queue")}</h1>
        <span class="actions">
          <Help />
          <a class="button" href={pageUrl("")}>
            {_("Projects")}
          </a>
          {first && (
            <a class="button primary" href={addressOf(first)}>
              {_("Review the first")} <kbd>N</kbd>
            </a>
          )}
        </span>
      </header>
      <div class="spread filters">
        <div class="flick">
          {(Object.keys(SCOPES) as Scope[]).map((each) => (
            <button key={each} type="button" aria-pressed={each === scope} onClick={() => setScope(each)}>
              {SCOPES[each]} <strong>{counts[each] === undefined ? "" : number(counts[each])}</strong>
            </button>
          ))}
        </div>
        <NameSearch onText={setSearch} />
      </div>
      {value?.count === 0 && (
        <div class="empty stack">
          <p>{search ? _("No name contains that. Try a shorter part of it.") : nothingIn(scope)}</p>
          {scope === "mine" && Boolean(counts.unassigned) && (
            <p>
              <button type="button" class="primary" onClick={() => setScope("unassigned")}>
                {_("Show unassigned sheets")} <kbd>U</kbd>
              </button>
            </p>
          )}
        </div>
      )}
      {page && page.count > 0 && <Sheets sheets={page.results} />}
      {page?.next && limit < MOST_ROWS && (
        <button type="button" onClick={() => setLimit(limit + STEP)}>
          {_("Show more (%(n)s left)", { n: page.count - page.results.length })}
        </button>
      )}
      {page?.next && limit >= MOST_ROWS && <p class="muted">{_("Search by name to find the others.")}</p>}
    </div>
  );
}

function useCount(scope: Scope, shown: QueuePage | undefined): number | undefined {
  return useResource(getQueue, `scope=${scope}&page_size=1`, String(shown?.count)).value?.count;
}

const nothingIn = (scope: Scope): string =>
  scope === "mine"
    ? _("No sheet assigned to you waits for review.")
    : _("No unassigned sheet waits for review.");

function Sheets({ sheets }: { sheets: QueuedSheet[] }): VNode {
  return (
    <table aria-label={_("Sheets, the worst first")}>
      <thead>
        <tr>
          <th>{_("Sheet")}</th>
          <th>{_("Checks")}</th>
          <th class="figure">{_("Seen")}</th>
          <th>{_("Due")}</th>
        </tr>
      </thead>
      <tbody>
        {sheets.map((sheet) => (
          <tr key={sheet.id}>
            <th scope="row">
              <a href={addressOf(sheet)}>{sheet.name}</a>{" "}
              {sheet.number > 1 && <span class="tag">{_("Version %(n)s", { n: sheet.number })}</span>}{" "}
              {sheet.status !== "to_review" && <span class="tag">{_("A defect to judge")}</span>}
              <small>{`${sheet.project_name} · ${sheet.delivery_name}`}</small>
            </th>
            <td>
              <Badge of={sheet.verdict} />
              <small>{sheet.faults.map(checkName).join(", ")}</small>
            </td>
            <td class="figure">{seenText(sheet.seen_share)}</td>
            <td class={sheet.overdue ? "due bad" : "due"}>
              {sheet.due ? day(sheet.due) : NONE}
              {sheet.overdue && <small>{_("Overdue")}</small>}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
