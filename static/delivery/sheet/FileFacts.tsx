import type { VNode } from "preact";
import { apiUrl } from "../../api/client";
import type { SheetDetail } from "../../api/types";
import { Badge } from "../../components/Badge";
import { amount, number, percent } from "../../format";
import { _ } from "../../i18n";
import { word } from "../../vocabulary";

export function FileFacts({ sheet: { id, file } }: { sheet: SheetDetail }): VNode {
  const facts = [
    [_("Name"), file.name],
    [
      _("Size"),
      `${number(file.width)} × ${number(file.height)} px, ${amount(file.size_bytes / 1e6, "MB", 1)}`,
    ],
    [_("Bands"), file.bands.map(word).join(", ")],
    [_("Coordinate system"), file.crs],
    [_("Left out as fill"), percent(file.fill_share, 2)],
    ["SHA-256", file.sha256],
  ];
  return (
    <section>
      <dl class="pairs">
        {facts.map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      {file.warnings.map((warning) => (
        <Badge key={warning} of="warn" text={warning} />
      ))}
      <a class="button" href={apiUrl(`sheet-versions/${id}/original/`)}>
        {_("Download the original")}
      </a>
    </section>
  );
}
