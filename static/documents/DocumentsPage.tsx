/** A delivery's documents, and what they are made with. */

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { get } from "../api/client";
import { useListing, withQuery } from "../api/listing";
import { usePolling, useResource } from "../api/resource";
import type { Delivery, Project, Sheet } from "../api/types";
import { boot, pageUrl } from "../boot";
import { NameSearch } from "../components/LongList";
import { Trail } from "../components/Trail";
import { _ } from "../i18n";
import { DeliveryState } from "../projects/DeliveryState";
import { useDocuments } from "./api";
import { Imprint } from "./Imprint";
import { DATA, OF_A_DELIVERY, OF_A_SHEET } from "./kinds";
import { useLanguage } from "./Language";
import { MapLabels } from "./MapLabels";
import { Offers } from "./Offers";

const WHILE_IDLE_MS = 15000;

export function DocumentsPage(): VNode | null {
  const base = `deliveries/${boot.delivery}/`;
  const project = useResource<Project>(get, `projects/${boot.project}/`).value;
  const { value: delivery, reload } = useResource<Delivery>(get, base);
  const [search, setSearch] = useState("");
  const listing = useListing<Sheet>(withQuery(`${base}sheets/`, { search }), delivery?.imagery_revision);
  const documents = useDocuments(Number(boot.delivery));
  const [language, languageChoice] = useLanguage();
  const [chosen, setChosen] = useState<number>();
  usePolling(reload, WHILE_IDLE_MS);
  if (!project || !delivery || !listing) return null;
  const sheets = listing.items;

  const sheet = sheets.find(({ id }) => id === chosen) ?? sheets[0];
  const shared = { documents, language };
  return (
    <div class="page stack documents">
      <Trail project={project}>
        <a href={pageUrl(base)}>{delivery.name}</a>
      </Trail>
      <header class="spread">
        <h1>{_("Documents: %(delivery)s", { delivery: delivery.name })}</h1>
        {languageChoice}
      </header>
      <div>
        <DeliveryState delivery={delivery} />
        <p class="muted">
          {delivery.signed_off
            ? _("The documents show the delivery as it was signed.")
            : _("Until the delivery is signed off, its documents are marked as drafts.")}{" "}
          {_("They show what you may see, so only you can fetch yours. They are kept for 7 days.")}
        </p>
      </div>
      <section class="card stack">
        <h2>{_("To sign and to archive")}</h2>
        <Offers kinds={OF_A_DELIVERY} {...shared} />
      </section>
      <section class="card stack">
        <h2>{_("Data to take away")}</h2>
        <Offers kinds={DATA} {...shared} />
      </section>
      {(sheet || search) && (
        <section class="card stack">
          <div class="spread">
            <h2>{_("Of one sheet")}</h2>
            {(search || listing.count > sheets.length) && <NameSearch onText={setSearch} />}
            <label class="document-choice">
              <span class="muted">{_("Sheet")}</span>
              <select value={sheet?.id} onChange={(event) => setChosen(Number(event.currentTarget.value))}>
                {sheets.map(({ id, name }) => (
                  <option key={id} value={id}>
                    {name}
                  </option>
                ))}
              </select>
            </label>
          </div>
          {sheet ? (
            <Offers kinds={OF_A_SHEET} sheet={sheet.id} anySheet {...shared} />
          ) : (
            <p class="muted">{_("No name contains that. Try a shorter part of it.")}</p>
          )}
        </section>
      )}
      {project.rights.includes("manage") && <Imprint project={project} signedOff={delivery.signed_off} />}
      {project.rights.includes("manage") && (
        <div class="card">
          <MapLabels project={project} />
        </div>
      )}
    </div>
  );
}
