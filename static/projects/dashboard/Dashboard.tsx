import type { VNode } from "preact";
import type { Summary } from "../../api/agency";
import { get } from "../../api/client";
import { useResource } from "../../api/resource";
import type { Project } from "../../api/types";
import { boot, pageUrl } from "../../boot";
import { Trail } from "../../components/Trail";
import { _ } from "../../i18n";
import { termsOf } from "../ProjectList";
import { Card, Figures, Headline } from "./Figures";
import { StatusMap } from "./StatusMap";

export function Dashboard(): VNode | null {
  const project = useResource<Project>(get, `projects/${boot.project}/`).value;
  const summary = useResource<Summary>(get, `projects/${boot.project}/dashboard/`).value;
  if (!project) return null;
  return (
    <div class="page wide stack">
      <Trail project={project} />
      <header class="spread">
        <div>
          <h1>{project.name}</h1>
          <p class="muted">{termsOf(project)}</p>
        </div>
        <a class="button primary" href={pageUrl(`projects/${project.id}/`)}>
          {_("Open the newest delivery")}
        </a>
      </header>
      {summary && <Headline summary={summary} />}
      {summary && (
        <Card title={_("Status map")}>
          <StatusMap project={project.id} />
        </Card>
      )}
      {summary && <Figures summary={summary} />}
    </div>
  );
}
