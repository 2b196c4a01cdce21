import type { VNode } from "preact";
import { getAll } from "../api/client";
import { useResource } from "../api/resource";
import type { Project } from "../api/types";
import { boot, pageUrl } from "../boot";
import { Progress } from "../components/Progress";
import { exact, scaleText } from "../format";
import { _ } from "../i18n";
import { ROLES } from "../vocabulary";

export function termsOf(project: Project): string {
  const pixel = project.pixel_m && _("%(size)s pixel", { size: exact(project.pixel_m, "m") });
  return [project.map.crs_name, scaleText(project.scale), pixel].filter(Boolean).join(" · ");
}

export function ProjectList(): VNode {
  const projects = useResource<Project[]>(getAll, "projects/").value;
  return (
    <div class="page stack">
      <header class="spread">
        <h1>{_("Projects")}</h1>
        {boot.mayCreate && (
          <a class="button primary" href={pageUrl("projects/new/")}>
            {_("New project")}
          </a>
        )}
      </header>
      {projects?.length === 0 && (
        <p class="empty">
          {boot.mayCreate
            ? _("There is no project yet. Create one for each contract, then drop its sheets on it.")
            : _("You have no role in any project yet. Ask the agency to add “%(user)s”.", {
                user: boot.user,
              })}
        </p>
      )}
      {projects?.map((project) => (
        <a key={project.id} class="card project" href={pageUrl(`projects/${project.id}/`)}>
          <div>
            <h2>
              {project.name} {project.synthetic && <span class="tag">{_("Synthetic data")}</span>}
            </h2>
            <p class="muted">{termsOf(project)}</p>
            <p class="muted">
              {[project.newest_delivery?.name, ROLES[project.role]].filter(Boolean).join(" · ")}
            </p>
          </div>
          {project.newest_delivery && <Progress counts={project.newest_delivery.counts} />}
        </a>
      ))}
    </div>
  );
}
