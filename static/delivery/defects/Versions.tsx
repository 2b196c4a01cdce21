/** A sheet's versions, each with its last decision. */
import type { VNode } from "preact";
import type { PastVersion } from "../../api/files";
import { Badge } from "../../components/Badge";
import { moment } from "../../format";
import { _ } from "../../i18n";
import { VersionLink } from "./VersionLink";

export function Versions({ versions, shownId }: { versions: PastVersion[]; shownId: number }): VNode {
  const [newest] = versions;
  return (
    <section aria-label={_("Versions")}>
      <div class="spread">
        <h2>{_("Versions")}</h2>
        {newest && newest.id !== shownId && (
          <VersionLink delivery={newest.delivery} version={newest.id} class="button primary">
            {_("Open the newest version")}
          </VersionLink>
        )}
      </div>
      <ul class="rows">
        {versions.map((version) => {
          const name = _("Version %(n)s", { n: version.number });
          const facts = [
            version.delivery_name,
            version.uploaded_by,
            moment(version.created_at),
            version.published && _("in the accepted mosaic"),
          ];
          const [decision] = version.decisions;
          return (
            <li key={version.id} class="row tall" aria-current={version.id === shownId}>
              <span class="name">
                {version.id === shownId ? (
                  name
                ) : (
                  <VersionLink delivery={version.delivery} version={version.id}>
                    {name}
                  </VersionLink>
                )}
              </span>
              <Badge of={version.status} text={decision || version.current ? undefined : _("Not decided")} />
              <small>{facts.filter(Boolean).join(" · ")}</small>
              {decision?.reason && version.id !== shownId && (
                <small>{`${decision.user}: ${decision.reason}`}</small>
              )}
            </li>
          );
        })}
      </ul>
    </section>
  );
}
