import { type ComponentChildren, createPortal, type VNode } from "preact";
import type { ImageryMap } from "./ImageryMap";

/** Puts a panel's controls over the map. */
export function OnMap({ map, children }: { map: ImageryMap; children: ComponentChildren }): VNode | null {
  const stage = map.ol.getTargetElement()?.parentElement;
  return stage ? createPortal(children, stage) : null;
}
