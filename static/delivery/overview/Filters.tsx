/** Narrowing a delivery's sheets, in the list and on the map at once. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Sheet } from "../../api/types";
import { wordFor } from "../../components/Badge";
import { isPast } from "../../format";
import { _ } from "../../i18n";

export interface Filter {
  name: string;
  status: string;
  verdict: string;
  assignee: string;
}

// No user name has a space.
const NOBODY = " ";
export const NO_FILTER: Filter = { name: "", status: "", verdict: "", assignee: "" };

/** It outlasts a visit to a sheet. */
let kept = NO_FILTER;

export function useFilter(): [Filter, (filter: Filter) => void] {
  const [filter, setFilter] = useState(kept);
  kept = filter;
  return [filter, setFilter];
}

export const isOverdue = (sheet: Sheet): boolean =>
  sheet.current && sheet.status === "to_review" && isPast(sheet.due);

export function matching(sheets: Sheet[], { name, status, verdict, assignee }: Filter): Sheet[] {
  const part = name.trim().toLowerCase();
  return sheets.filter(
    (sheet) =>
      sheet.name.toLowerCase().includes(part) &&
      (!status || (status === "overdue" ? isOverdue(sheet) : sheet.status === status)) &&
      (!verdict || sheet.verdict === verdict) &&
      (!assignee || (sheet.assignee ?? NOBODY) === assignee),
  );
}

interface Props {
  sheets: Sheet[];
  filter: Filter;
  onChange: (filter: Filter) => void;
}

export function Filters({ sheets, filter, onChange }: Props): VNode {
  const people = new Set([...sheets.map((sheet) => sheet.assignee ?? ""), filter.assignee.trim()]);
  const choice = (key: keyof Filter, label: string, options: string[][]): VNode => (
    <select
      aria-label={label}
      value={filter[key]}
      onChange={(event) => onChange({ ...filter, [key]: event.currentTarget.value })}
    >
      {options.map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </select>
  );
  return (
    <div class="sheet-filters">
      <input
        type="search"
        aria-label={_("Find by name")}
        placeholder={_("Find by name")}
        value={filter.name}
        onInput={(event) => onChange({ ...filter, name: event.currentTarget.value })}
      />
      {choice("assignee", _("Filter by reviewer"), [
        ["", _("Any reviewer")],
        [NOBODY, _("Unassigned")],
        ...[...people]
          .filter(Boolean)
          .toSorted()
          .map((name) => [name, name]),
      ])}
      {choice("verdict", _("Filter by checks"), [
        ["", _("Any checks")],
        ...(["pass", "warn", "fail", "incomplete"] as const).map((each) => [each, wordFor(each)]),
      ])}
      {choice("status", _("Filter by decision"), [
        ["", _("Any decision")],
        ...(["to_review", "accepted", "rejected"] as const).map((each) => [each, wordFor(each)]),
        ["overdue", _("Overdue")],
      ])}
    </div>
  );
}
