import type { VNode } from "preact";
import type { AcceptedSheet } from "../api/clients";
import type { Listing } from "../api/listing";
import { PagedList } from "../components/LongList";
import { exact } from "../format";
import { _, ngettext } from "../i18n";

interface Props {
  listing: Listing<AcceptedSheet>;
  chosen?: AcceptedSheet;
  onVisit: (sheet: AcceptedSheet) => void;
}

export function SheetList({ listing, chosen, onVisit }: Props): VNode | null {
  if (!listing.count) return null;
  const row = (sheet: AcceptedSheet): VNode => (
    <li key={sheet.id}>
      <button type="button" class="row" aria-current={sheet.id === chosen?.id} onClick={() => onVisit(sheet)}>
        <span class="name">{sheet.name}</span>
        <span class="muted">{_("%(size)s pixel", { size: exact(sheet.pixel_m, "m") })}</span>
      </button>
    </li>
  );
  return (
    <section>
      <h2>{ngettext("%(n)s sheet", "%(n)s sheets", listing.count)}</h2>
      <PagedList label={_("Sheets")} listing={listing} row={row} />
    </section>
  );
}
