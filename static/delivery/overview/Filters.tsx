/** Narrowing a delivery's sheets, in the list and on the map at once. */

import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { useLast, withQuery } from "../../api/listing";
import { useResource } from "../../api/resource";
import type { Index, Sheet } from "../../api/types";
import { wordFor } from "../../components/Badge";
import { isPast, plain } from "../../format";
import { _ } from "../../i18n";
import { getUnlessBlank, useInView } from "../../map/inView";
import type { Review } from "../review";

export interface Filter {
  name: string;
  status: string;
  verdict: string;
  assignee: string;
}

// No user name has a space.
const NOBODY = " ";
const NOTHING: Index<Sheet> = { sheets: [], blocks: [] };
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
  const part = plain(name);
  return sheets.filter(
    (sheet) =>
      plain(sheet.name).includes(part) &&
      (!status || (status === "overdue" ? isOverdue(sheet) : sheet.status === status)) &&
      (!verdict || sheet.verdict === verdict) &&
      (!assignee || (sheet.assignee ?? NOBODY) === assignee),
  );
}

/** The server's `matching`. */
export const filtered = (path: string, { name, assignee, ...rest }: Filter): string =>
  withQuery(path, {
    ...rest,
    search: name.trim(),
    assignee: assignee.trim(),
    unassigned: assignee === NOBODY,
  });

/** A small delivery's sheets are all at hand, so only a large one's are asked for. */
export function useFilteredIndex(review: Review, filter: Filter): Index<Sheet> {
  const { map, delivery, index, revision } = review;
  const plainPath = `deliveries/${delivery.id}/sheet-index/`;
  const path = filtered(plainPath, filter);
  const asks = index.blocks.length > 0 && path !== plainPath;
  const whole = useLast(useResource(getUnlessBlank<Index<Sheet>>, asks ? path : "", revision).value);
  const asked = useInView(map.ol, path, (asks && whole) || NOTHING, revision);
  const sheets = useMemo(() => matching(review.sheets, filter), [review.sheets, filter]);
  return asks ? asked : { sheets, blocks: review.blocks };
}

interface Props {
  assignees: string[];
  filter: Filter;
  onChange: (filter: Filter) => void;
}

export function Filters({ assignees, filter, onChange }: Props): VNode {
  const people = new Set([...assignees, filter.assignee.trim()]);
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
        maxLength={255}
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
