/** What the production record states, to read. */
import type { VNode } from "preact";
import { Badge } from "../../components/Badge";
import { LongList } from "../../components/LongList";
import { day, number } from "../../format";
import { _ } from "../../i18n";
import { shown } from "./fields";
import type { Standing } from "./types";

const NAMES_SHOWN = 8;

export const firstNames = (names: string[]): { n: string; names: string } => ({
  n: number(names.length),
  names: [...names.slice(0, NAMES_SHOWN), ...(names.length > NAMES_SHOWN ? ["…"] : [])].join(", "),
});

export function Items({ standing: { form, record } }: { standing: Standing }): VNode {
  return (
    <section>
      <h2>{_("As stated")}</h2>
      <dl class="pairs stated">
        {form
          .flatMap((group) => group.fields)
          .filter(({ key }) => record[key] !== null)
          .map((field) => (
            <div key={field.key}>
              <dt>{field.label}</dt>
              <dd>{shown(field, record[field.key] ?? null)}</dd>
            </div>
          ))}
      </dl>
    </section>
  );
}

export function Photos({ standing }: { standing: Standing }): VNode {
  const { record, source_photos: counted, sheets_without_photos: unlisted, waiting } = standing;
  return (
    <section class="photos-used">
      <h2>{_("Photos used (%(n)s)", { n: number(record.photos.length) })}</h2>
      {counted !== null && (
        <p class="muted">
          {_("The check points needed follow from this number of photos: %(n)s.", { n: number(counted) })}
        </p>
      )}
      {unlisted.length > 0 && (
        <Badge of="warn" text={_("Sheets with no photo listed (%(n)s): %(names)s", firstNames(unlisted))} />
      )}
      {waiting.length > 0 && (
        <p class="muted">{_("Listed and not in this delivery (%(n)s): %(names)s", firstNames(waiting))}</p>
      )}
      <LongList
        label={_("Photos used")}
        items={record.photos}
        nameOf={({ name, sheets }) => `${name} ${sheets.join(" ")}`}
        row={({ name, date, sheets }) => (
          <li key={name}>
            <div class="row tall">
              <span class="name">{name}</span>
              <span class="muted">{day(date)}</span>
              {sheets.length > 0 && <small>{sheets.join(", ")}</small>}
            </div>
          </li>
        )}
      />
    </section>
  );
}
