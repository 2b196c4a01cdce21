import { type ComponentChildren, render, type VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Project } from "../api/types";
import { pageUrl } from "../boot";
import { _ } from "../i18n";

/** Fills the top bar: the project, the place within it, and its other pages. */
export function Trail({ project, children }: { project: Project; children?: ComponentChildren }): null {
  useLayoutEffect(() => {
    const bar = document.getElementById("trail");
    if (bar) render(<Links project={project}>{children}</Links>, bar);
  });
  return null;
}

function Links({ project, children }: { project: Project; children?: ComponentChildren }): VNode {
  const link = (path: string, text: string, current: boolean): VNode => (
    <a href={pageUrl(`projects/${project.id}/${path}`)} aria-current={current ? "page" : undefined}>
      {text}
    </a>
  );
  const at = (part: string): boolean => location.pathname.includes(`/${part}/`);
  return (
    <>
      <strong>{project.name}</strong>
      {project.synthetic && <span class="tag">{_("Synthetic data")}</span>}
      {children}
      <nav>
        {project.rights.includes("inspect") && link("", _("Review"), at("deliveries"))}
        {project.rights.includes("inspect") && link("browse/", _("Accepted mosaic"), at("browse"))}
        {project.rights.includes("manage") && link("settings/", _("Settings"), at("settings"))}
      </nav>
    </>
  );
}
