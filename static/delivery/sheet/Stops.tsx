/** The places that must be seen on a sheet, and the project's lists of them. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { getAll, send } from "../../api/client";
import type { StopList } from "../../api/looking";
import { useResource } from "../../api/resource";
import type { Project } from "../../api/types";
import { Badge } from "../../components/Badge";
import { Form, Input, Select } from "../../components/Form";
import { LongList } from "../../components/LongList";
import { showNotice } from "../../components/Notice";
import { number } from "../../format";
import { _ } from "../../i18n";
import { type Looking, stepsOf } from "./looking";

export function SheetStops({ looking: { tour, place, visit } }: { looking: Looking }): VNode {
  const current = place && stepsOf(tour, place.route)[place.index]?.stop?.id;
  return (
    <section>
      <h2>{_("Stops on this sheet")}</h2>
      {tour?.stops.length === 0 && <p class="muted">{_("No stop lies on this sheet.")}</p>}
      <LongList
        label={_("Stops on this sheet")}
        items={tour?.stops ?? []}
        nameOf={(stop) => stop.name}
        current={current}
        row={(stop) => (
          <li key={stop.id}>
            <button
              type="button"
              class="row tall"
              aria-current={stop.id === current}
              onClick={() => visit(stop)}
            >
              <span class="name">{stop.name}</span>
              <Badge of={stop.seen ? "pass" : "not_measured"} text={stop.seen ? _("Seen") : _("Not seen")} />
              {stop.description && <small>{stop.description}</small>}
            </button>
          </li>
        )}
      />
    </section>
  );
}

export function StopLists({
  project,
  onChange,
}: {
  project: Project;
  onChange?: () => Promise<void>;
}): VNode {
  const path = `projects/${project.id}/stop-lists/`;
  const lists = useResource<StopList[]>(getAll, path);
  const [warnings, setWarnings] = useState<string[]>([]);
  const manages = project.rights.includes("manage");

  async function change(method: string, to: string, body?: FormData): Promise<void> {
    const answer = await send<{ warnings: string[] } | null>(method, to, body);
    setWarnings(answer?.warnings ?? []);
    await Promise.all([lists.reload(), onChange?.()]);
  }
  function remove({ id, name }: StopList): void {
    if (!confirm(_("Remove the stops of %(name)s from every sheet?", { name }))) return;
    change("DELETE", `stop-lists/${id}/`).catch(showNotice);
  }
  return (
    <section class="stack">
      <h2>{_("The project's stops")}</h2>
      <p class="muted">
        {_("Bridges and other places that must be seen at 1:1 before a sheet's visual check can pass.")}{" "}
        {!manages && _("The agency imports them.")}
      </p>
      <ul class="rows">
        {lists.value?.map((list) => (
          <li key={list.id} class="row">
            <span class="name">{list.name}</span>
            <span class="muted">{number(list.count)}</span>
            {manages && (
              <button type="button" class="quiet" onClick={() => remove(list)}>
                {_("Remove")}
              </button>
            )}
          </li>
        ))}
      </ul>
      {warnings.map((warning) => (
        <Badge key={warning} of="warn" text={warning} />
      ))}
      {manages && (
        <Form onSubmit={(_fields, form) => change("POST", path, new FormData(form))}>
          <label class="field">
            <span>{_("File of stops")}</span>
            <input type="file" name="file" required />
            <small>
              {_(
                "A table of points, or points, lines and polygons as GeoJSON, GeoPackage or zipped Shapefile.",
              )}
            </small>
          </label>
          <div class="columns">
            <Input label={_("The file's own system")} name="source_crs" placeholder={_("Found by itself")} />
            <Select
              label={_("A table's first coordinate")}
              name="order"
              options={[
                ["", _("Found by itself")],
                ["easting_first", _("Easting")],
                ["northing_first", _("Northing")],
              ]}
            />
          </div>
          <button type="submit">{_("Import the stops")}</button>
        </Form>
      )}
    </section>
  );
}
