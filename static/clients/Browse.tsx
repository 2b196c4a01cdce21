/** The accepted mosaic: all that a client sees. */
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { get, getAll } from "../api/client";
import { useResource } from "../api/resource";
import type { Outline, Project } from "../api/types";
import { boot } from "../boot";
import { LongList } from "../components/LongList";
import { Services } from "../components/Services";
import { Trail } from "../components/Trail";
import { exact } from "../format";
import { _, ngettext } from "../i18n";
import { useImagery, useMapClick, useOnChange, useOverlay } from "../map/hooks";
import type { ImageryMap } from "../map/ImageryMap";
import { MapFrame } from "../map/MapFrame";
import { gridOf } from "../map/pixelGrid";
import { boundsOf, plainIndex, sheetsAt } from "../map/sheetIndex";
import { termsOf } from "../projects/ProjectList";

const LAYER = "accepted";

export function Browse(): VNode | null {
  const project = useResource<Project>(get, `projects/${boot.project}/`).value;
  const sheets = useResource<Outline[]>(getAll, `projects/${boot.project}/accepted-sheets/`).value;
  if (!project || !sheets) return null;
  return (
    <>
      <Trail project={project} />
      <MapFrame
        project={project}
        bounds={sheets.length ? boundsOf(sheets) : undefined}
        panel={(map) => <Panel map={map} project={project} sheets={sheets} />}
      />
    </>
  );
}

function Panel({ map, project, sheets }: { map: ImageryMap; project: Project; sheets: Outline[] }): VNode {
  const [chosen, setChosen] = useState<Outline>();
  const first = sheets[0];
  useImagery(
    map,
    [{ layer: LAYER, revision: project.accepted_revision, bounds: boundsOf(sheets) }],
    first && gridOf(first),
  );
  useOnChange(map, () => first && map.fit(boundsOf(sheets)));
  useOverlay(
    map,
    useMemo(() => plainIndex(chosen ? [chosen] : []), [chosen]),
  );
  useMapClick(map, (position) => setChosen(sheetsAt(sheets, position)[0]));

  function visit(sheet: Outline): void {
    setChosen(sheet);
    map.fit(sheet.bounds);
  }
  return (
    <div class="scroll">
      <section>
        <h1>{_("Accepted mosaic")}</h1>
        <p class="muted">{termsOf(project)}</p>
      </section>
      <section>
        {first ? (
          <h2>{ngettext("%(n)s sheet", "%(n)s sheets", sheets.length)}</h2>
        ) : (
          <p class="empty">
            {_("No sheet is accepted yet. Come back later: each appears here once a reviewer accepts it.")}
          </p>
        )}
        <LongList
          label={_("Sheets")}
          items={sheets}
          current={chosen?.id}
          nameOf={(sheet) => sheet.name}
          row={(sheet) => (
            <li key={sheet.id}>
              <button type="button" class="row" aria-current={sheet === chosen} onClick={() => visit(sheet)}>
                <span class="name">{sheet.name}</span>
                <span class="muted">{_("%(size)s pixel", { size: exact(sheet.pixel_m, "m") })}</span>
              </button>
            </li>
          )}
        />
      </section>
      <section>
        <h2>{_("Use in a GIS")}</h2>
        <Services project={project} layer={LAYER} />
      </section>
    </div>
  );
}
