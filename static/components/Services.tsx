import type { VNode } from "preact";
import type { Project } from "../api/types";
import { _ } from "../i18n";

/** The addresses that put a layer into a GIS. */
export function Services({ project, layer }: { project: Project; layer: string }): VNode {
  const { wms, wmts, xyz } = project.map;
  const addresses = { WMS: wms, WMTS: wmts, XYZ: xyz.replace("{layer}", layer) };
  return (
    <div class="stack">
      <p class="muted">
        {_("Add one of these with your user name and password. The layer is “%(layer)s”.", { layer })}
      </p>
      {Object.entries(addresses).map(([name, path]) => (
        <label class="field" key={name}>
          <span>{name}</span>
          <input readOnly value={location.origin + path} onFocus={(event) => event.currentTarget.select()} />
        </label>
      ))}
    </div>
  );
}
