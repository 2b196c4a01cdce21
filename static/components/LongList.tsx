import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { _ } from "../i18n";

const STEP = 100;
const SEARCH_FROM = 12;

interface Props<T> {
  label: string;
  items: T[];
  /** Without it, the list has no search of its own. */
  nameOf?: (item: T) => string;
  /** Changes with the row that is marked as current, which is then brought into view. */
  current?: number;
  row: (item: T) => VNode;
}

/** A list that stays quick with thousands of rows, and can then be searched by name. */
export function LongList<T>({ label, items, nameOf, current, row }: Props<T>): VNode {
  const [search, setSearch] = useState("");
  const [limit, setLimit] = useState(STEP);
  const list = useRef<HTMLUListElement>(null);
  useEffect(() => {
    const marked = list.current?.querySelector<HTMLElement>("[aria-current=true]");
    marked?.scrollIntoView({ block: "nearest" });
    if (list.current?.contains(document.activeElement)) marked?.focus();
  }, [current]);
  const part = search.trim().toLowerCase();
  const found = nameOf ? items.filter((item) => nameOf(item).toLowerCase().includes(part)) : items;
  return (
    <>
      {nameOf && (items.length > SEARCH_FROM || search) && (
        <input
          type="search"
          aria-label={_("Find by name")}
          placeholder={_("Find by name")}
          onInput={(event) => setSearch(event.currentTarget.value)}
        />
      )}
      <ul class="rows" aria-label={label} ref={list}>
        {found.slice(0, limit).map(row)}
      </ul>
      {search && !found.length && (
        <p class="muted">{_("No name contains that. Try a shorter part of it.")}</p>
      )}
      {found.length > limit && (
        <button type="button" onClick={() => setLimit(limit + STEP)}>
          {_("Show more (%(n)s left)", { n: found.length - limit })}
        </button>
      )}
    </>
  );
}
