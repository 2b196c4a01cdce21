/** The addresses for a GIS, and the links that open them with no login. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { apiUrl, getAll, send } from "../api/client";
import { type NewLink, pathOf, type ShareLink, viewer } from "../api/clients";
import { useResource } from "../api/resource";
import type { Project } from "../api/types";
import { Form, Input, Select } from "../components/Form";
import { LongList } from "../components/LongList";
import { showNotice } from "../components/Notice";
import { Address, ServiceAddresses, Services } from "../components/Services";
import { moment } from "../format";
import { _, ngettext } from "../i18n";

const LAYER = "accepted";
const DAYS = [1, 7, 30, 90, 365, 730];

export function InGis({ project }: { project: Project }): VNode {
  return (
    <>
      {!viewer.token && (
        <details>
          <summary>{_("Links that need no login")}</summary>
          <Links project={project} />
        </details>
      )}
      <details>
        <summary>{_("Use in a GIS")}</summary>
        <div class="stack">
          {viewer.token ? (
            <ServiceAddresses {...project.map} layer={LAYER} />
          ) : (
            <Services project={project} layer={LAYER} />
          )}
          <Address name="STAC" address={apiUrl(`${pathOf()}stac/catalog.json`)} />
        </div>
      </details>
    </>
  );
}

function Links({ project }: { project: Project }): VNode {
  const path = `projects/${project.id}/links/`;
  const links = useResource<ShareLink[]>(getAll, path);
  const [made, setMade] = useState<NewLink>();

  async function revoke(link: ShareLink): Promise<void> {
    if (!confirm(_("Revoke “%(name)s”? It stops working at once, for good.", { name: link.name }))) return;
    await send("DELETE", `links/${link.id}/`);
    if (link.id === made?.id) setMade(undefined);
    await links.reload();
  }
  return (
    <div class="stack">
      {made ? (
        <Made link={made} onDone={() => setMade(undefined)} />
      ) : (
        <Form
          onSubmit={async (fields) => {
            const link = {
              name: fields.text("name"),
              days: fields.number("days"),
              downloads: fields.checked("downloads"),
            };
            setMade(await send<NewLink>("POST", path, link));
            await links.reload();
          }}
        >
          <p class="muted">
            {_("Whoever has a link sees the accepted mosaic: in a browser, QGIS or ArcGIS.")}
          </p>
          <div class="inline">
            <Input label={_("Who is it for?")} name="name" required />
            <Select
              label={_("Valid for")}
              name="days"
              initial="90"
              options={DAYS.map((days) => [String(days), ngettext("%(n)s day", "%(n)s days", days)])}
            />
          </div>
          {project.client_downloads && (
            <label class="tick">
              <input type="checkbox" name="downloads" />
              {_("Allow downloads")}
            </label>
          )}
          <button type="submit">{_("Create a link")}</button>
        </Form>
      )}
      <LongList
        label={_("Links")}
        items={links.value ?? []}
        nameOf={(link) => `${link.name} ${link.made_by}`}
        row={(link) => (
          <li key={link.id} class="row tall">
            <span class="name">{link.name}</span>
            {link.downloads && <span class="tag">{_("With downloads")}</span>}
            {link.state === "active" && (
              <button type="button" title={link.name} onClick={() => revoke(link).catch(showNotice)}>
                {_("Revoke")}
              </button>
            )}
            <small>
              {link.made_by} · {standingOf(link)}
            </small>
          </li>
        )}
      />
    </div>
  );
}

function Made({ link, onDone }: { link: NewLink; onDone: () => void }): VNode {
  return (
    <div class="stack">
      <p role="status">{_("Copy the addresses now. They are shown only this once.")}</p>
      <Address name={_("Viewer")} address={link.addresses.viewer} />
      <ServiceAddresses {...link.addresses} layer={LAYER} />
      <Address name="STAC" address={link.addresses.stac} />
      <button type="button" onClick={onDone}>
        {_("Done")}
      </button>
    </div>
  );
}

function standingOf(link: ShareLink): string {
  const time = moment(link.expires_at);
  return {
    active: _("Valid until %(time)s", { time }),
    expired: _("Expired on %(time)s", { time }),
    revoked: _("Revoked"),
    maker_left: _("Closed: its maker has left the project"),
  }[link.state];
}
