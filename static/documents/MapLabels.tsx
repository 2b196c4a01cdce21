/** The files of names, spot heights and administrative units that a project's printed sheets show. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { getAll, send } from "../api/client";
import { useResource } from "../api/resource";
import type { Project } from "../api/types";
import { Badge } from "../components/Badge";
import { Form, Input, Select } from "../components/Form";
import { showNotice } from "../components/Notice";
import { number } from "../format";
import { _ } from "../i18n";

interface LabelFile {
  name: string;
  names: number;
  heights: number;
  units: number;
}

/** Only the agency is shown it. */
export function MapLabels({ project }: { project: Project }): VNode | null {
  return project.rights.includes("manage") ? (
    <LabelFiles path={`projects/${project.id}/map-labels/`} />
  ) : null;
}

function LabelFiles({ path }: { path: string }): VNode {
  const files = useResource<LabelFile[]>(getAll, path);
  const [warnings, setWarnings] = useState<string[]>([]);

  async function change(method: string, to: string, body?: FormData): Promise<void> {
    const answer = await send<{ warnings: string[] } | null>(method, to, body);
    setWarnings(answer?.warnings ?? []);
    await files.reload();
  }
  function remove(name: string): void {
    if (!confirm(_("Remove the labels of %(name)s from printed sheets?", { name }))) return;
    change("DELETE", `${path}?${new URLSearchParams({ name })}`).catch(showNotice);
  }
  return (
    <section class="stack">
      <h2>{_("Labels on printed sheets")}</h2>
      <p class="muted">
        {_("Names, spot heights and administrative units. A file replaces the one of the same name.")}
      </p>
      <ul class="rows">
        {files.value?.map(({ name, names, heights, units }) => (
          <li key={name} class="row">
            <span class="name">{name}</span>
            <span class="muted">
              {_("Names: %(names)s. Spot heights: %(heights)s. Units: %(units)s.", {
                names: number(names),
                heights: number(heights),
                units: number(units),
              })}
            </span>
            <button type="button" class="quiet" onClick={() => remove(name)}>
              {_("Remove")}
            </button>
          </li>
        ))}
      </ul>
      {warnings.map((warning) => (
        <Badge key={warning} of="warn" text={warning} />
      ))}
      <Form onSubmit={(_fields, form) => change("POST", path, new FormData(form))}>
        <label class="field">
          <span>{_("File of labels")}</span>
          <input type="file" name="file" required />
          <small>
            {_(
              "A table with the columns name, easting, northing, height and kind; or points and polygons as GeoJSON, GeoPackage or zipped Shapefile.",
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
        <button type="submit">{_("Import the labels")}</button>
      </Form>
    </section>
  );
}
