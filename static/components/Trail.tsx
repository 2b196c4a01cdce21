import { type ComponentChildren, render, type VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Project, Right } from "../api/types";
import { boot, pageUrl } from "../boot";
import { _ } from "../i18n";

/** Fills the top bar: the project, the place within it, and its other pages. */
export function Trail({ project, children }: { project: Project; children?: ComponentChildren }): null {
  useLayoutEffect(() => {
    const bar = document.getElementById("trail");
    if (bar) render(<Links project={project}>{children}</Links>, bar);
  });
  return null;
}

const PAGES: [path: string, page: string, right: Right, text: string][] = [
  ["dashboard/", "dashboard", "manage", _("Dashboard")],
  ["deliveries/", "deliveries", "inspect", _("Deliveries")],
  ["", "delivery", "inspect", _("Review")],
  ["browse/", "browse", "inspect", _("Accepted mosaic")],
  ["limits/", "limits", "inspect", _("Limits")],
  ["history/", "history", "manage", _("History")],
  ["settings/", "settings", "manage", _("Settings")],
];

function Links({ project, children }: { project: Project; children?: ComponentChildren }): VNode {
  const pages = PAGES.filter(([, , right]) => project.rights.includes(right));
  return (
    <>
      <strong>{project.name}</strong>
      {project.synthetic && <span class="tag">{_("Synthetic data")}</span>}
      {children}
      {pages.length > 0 && (
        <nav aria-label={_("Project")}>
          {pages.map(([path, page, , text]) => (
            <a
              key={page}
              href={pageUrl(`projects/${project.id}/${path}`)}
              aria-current={boot.page === page ? "page" : undefined}
            >
              {text}
            </a>
          ))}
        </nav>
      )}
    </>
  );
}
