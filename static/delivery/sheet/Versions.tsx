import type { VNode } from "preact";
import { getAll } from "../../api/client";
import type { PastVersion } from "../../api/looking";
import { useResource } from "../../api/resource";
import type { Sheet } from "../../api/types";
import { Badge } from "../../components/Badge";
import { moment } from "../../format";
import { _ } from "../../i18n";
import { addressOf } from "../../queue/round";

/** The other versions of a sheet, each with its last decision. */
export function Versions({ sheet }: { sheet: Sheet }): VNode {
  const versions = useResource<PastVersion[]>(getAll, `sheet-versions/${sheet.id}/versions/`).value ?? [];
  return (
    <section>
      <h2>{_("Other versions")}</h2>
      <ul class="rows">
        {versions
          .filter(({ id }) => id !== sheet.id)
          .map((version) => (
            <li key={version.id}>
              <a class="row tall" href={addressOf(version)}>
                <span class="name">{_("Version %(n)s", { n: version.number })}</span>
                <Badge of={version.status} />
                <small>
                  {[version.delivery_name, moment(version.created_at), version.decisions[0]?.reason]
                    .filter(Boolean)
                    .join(" · ")}
                </small>
              </a>
            </li>
          ))}
      </ul>
    </section>
  );
}
