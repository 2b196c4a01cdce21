/** Addresses within a delivery. They change without a reload, so that the map and uploads go on. */
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { boot, pageUrl } from "../boot";

const BASE = pageUrl(`deliveries/${boot.delivery}/`);

/** `path` may end in a query string. */
export function go(path: string): void {
  history.pushState(null, "", BASE + path);
  window.dispatchEvent(new PopStateEvent("popstate"));
}

/** The path without its query string. The caller is drawn again when either changes. */
export function usePath(): string {
  const [, setAddress] = useState({});
  useLayoutEffect(() => {
    const update = (): void => setAddress({});
    window.addEventListener("popstate", update);
    return () => window.removeEventListener("popstate", update);
  }, []);
  return location.pathname.slice(BASE.length);
}

interface LinkProps {
  to: string;
  children: ComponentChildren;
  class?: string;
  current?: boolean;
}

export function Link({ to, children, class: look, current }: LinkProps): VNode {
  function follow(event: MouseEvent): void {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(to);
  }
  return (
    <a href={BASE + to} class={look} aria-current={current ? "page" : undefined} onClick={follow}>
      {children}
    </a>
  );
}

/** `points/?sheet=7` and `seams/?sheet=7` work through one sheet version, and then return to it. */
export function sheetInAddress(): number | undefined {
  return Number(new URLSearchParams(location.search).get("sheet")) || undefined;
}
