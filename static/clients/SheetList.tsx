import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { AcceptedSheet } from "../api/clients";
import { exact } from "../format";
import { _, ngettext } from "../i18n";

const STEP = 50;

/** Without case and accents, which a phone's keyboard makes slow to type. */
export const plain = (text: string): string =>
  text.trim().toLowerCase().normalize("NFD").replace(/\p{M}/gu, "").replaceAll("ł", "l");

export function named(sheets: AcceptedSheet[], search: string): AcceptedSheet[] {
  const part = plain(search);
  return part ? sheets.filter((sheet) => plain(sheet.name).includes(part)) : sheets;
}

interface Props {
  sheets: AcceptedSheet[];
  search: string;
  chosen?: AcceptedSheet;
  onVisit: (sheet: AcceptedSheet) => void;
}

export function SheetList({ sheets, search, chosen, onVisit }: Props): VNode | null {
  const [limit, setLimit] = useState(STEP);
  const found = named(sheets, search);
  if (!found.length) return null;
  return (
    <section>
      <h2>{ngettext("%(n)s sheet", "%(n)s sheets", found.length)}</h2>
      <ul class="rows" aria-label={_("Sheets")}>
        {found.slice(0, limit).map((sheet) => (
          <li key={sheet.id}>
            <button
              type="button"
              class="row"
              aria-current={sheet.id === chosen?.id}
              onClick={() => onVisit(sheet)}
            >
              <span class="name">{sheet.name}</span>
              <span class="muted">{_("%(size)s pixel", { size: exact(sheet.pixel_m, "m") })}</span>
            </button>
          </li>
        ))}
      </ul>
      {found.length > limit && (
        <button type="button" onClick={() => setLimit(limit + STEP)}>
          {_("Show more (%(n)s left)", { n: found.length - limit })}
        </button>
      )}
    </section>
  );
}
