/** Which sheets the contract orders: an index, and the area. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { send } from "../api/client";
import type { Project } from "../api/types";
import { Badge } from "../components/Badge";
import { type Fields, Form, Input, Select } from "../components/Form";
import { showNotice } from "../components/Notice";
import { _ } from "../i18n";

const POLYGON_FILES = ".geojson,.json,.gpkg,.zip";

export function Plan({ project, onChange }: { project: Project; onChange: () => Promise<void> }): VNode {
  const [warnings, setWarnings] = useState<string[]>([]);
  const base = `projects/${project.id}/`;

  async function change(method: string, path: string, body?: object): Promise<void> {
    const answer = await send<{ warnings: string[] } | null>(method, base + path, body);
    setWarnings(answer?.warnings ?? []);
    await onChange();
  }
  const chooseGrid = (fields: Fields): Promise<void> =>
    change("PUT", "grid/", { grid: fields.text("grid"), scale: fields.number("scale") });
  const fileField = (label: string): VNode => (
    <label class="field">
      <span>{label}</span>
      <input type="file" name="file" accept={POLYGON_FILES} required />
    </label>
  );
  const index = { "": _("No sheet index"), own: _("The project's own index") }[project.index as string];
  return (
    <section class="card stack">
      <h2>{_("Sheet index and area")}</h2>
      <p class="muted">
        {_(
          "With both, the portal shows which sheets are missing, unexpected, misnamed, misplaced or not filled. Polygons come from GeoJSON, GeoPackage or a zipped Shapefile.",
        )}
      </p>
      <p class="facts">
        <Badge
          of={project.index ? "pass" : "not_measured"}
          text={index ?? `${project.index.toUpperCase()}, 1:${project.index_scale}`}
        />
        <Badge
          of={project.area_bounds ? "pass" : "not_measured"}
          text={project.area_bounds ? _("The area is given") : _("No area")}
        />
      </p>
      {warnings.map((warning) => (
        <Badge key={warning} of="warn" text={warning} />
      ))}
      <Form class="inline" onSubmit={chooseGrid}>
        <Select
          label={_("Standard grid")}
          name="grid"
          initial={project.index}
          options={[
            ["", _("None")],
            ["pl-1992", "PL-1992"],
            ["pl-2000", "PL-2000"],
          ]}
        />
        <Input
          label={_("Sheets of 1:")}
          name="scale"
          initial={project.index_scale ?? project.scale}
          numeric
        />
        <button type="submit">{_("Use this grid")}</button>
      </Form>
      <Form class="inline" onSubmit={(_fields, form) => change("PUT", "index/", new FormData(form))}>
        {fileField(_("Or an index of your own"))}
        <Input label={_("Field with the names")} name="name_field" placeholder={_("Found by itself")} />
        <button type="submit">{_("Upload the index")}</button>
      </Form>
      <Form class="inline" onSubmit={(_fields, form) => change("PUT", "area/", new FormData(form))}>
        {fileField(_("Area"))}
        {project.area_bounds && (
          <button type="button" class="quiet" onClick={() => change("DELETE", "area/").catch(showNotice)}>
            {_("Remove the area")}
          </button>
        )}
        <button type="submit">{_("Upload the area")}</button>
      </Form>
    </section>
  );
}
