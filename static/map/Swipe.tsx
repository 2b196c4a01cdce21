/** The line between two images, moved by mouse, finger or arrow keys. It may be mounted in the panel. */
import type { VNode } from "preact";
import { _ } from "../i18n";
import type { ImageryMap } from "./ImageryMap";
import { OnMap } from "./OnMap";

const STEPS: Record<string, number> = {
  ArrowLeft: -0.02,
  ArrowDown: -0.02,
  ArrowRight: 0.02,
  ArrowUp: 0.02,
  PageDown: -0.2,
  PageUp: 0.2,
  Home: -1,
  End: 1,
};
// At the very edge the handle could not be grabbed again.
const MARGIN = 0.02;

interface Props {
  map: ImageryMap;
  /** A share of the map's width, as in `Imagery.clip`. */
  at: number;
  onMove: (at: number) => void;
  /** What is seen on the left, and on the right. */
  names?: [string, string];
}

export function Swipe({ map, at, onMove, names }: Props): VNode {
  const move = (to: number): void => onMove(Math.min(1 - MARGIN, Math.max(MARGIN, to)));
  function drag(event: PointerEvent): void {
    if (!(event.currentTarget as Element).hasPointerCapture(event.pointerId)) return;
    const { left = 0, width = 1 } = map.ol.getViewport()?.getBoundingClientRect() ?? {};
    move((event.clientX - left) / width);
  }
  function step(event: KeyboardEvent): void {
    const by = STEPS[event.key];
    if (!by) return;
    // Elsewhere the arrows nudge a mark.
    event.stopPropagation();
    event.preventDefault();
    move(at + by);
  }
  return (
    <OnMap map={map}>
      <div class="swipe" style={{ left: `${at * 100}%` }}>
        {names && <span class="on-left">{names[0]}</span>}
        {names && <span class="on-right">{names[1]}</span>}
        <div
          role="slider"
          tabIndex={0}
          aria-label={_("Swipe between the two images")}
          aria-valuemin={0}
          aria-valuemax={100}
          aria-valuenow={Math.round(at * 100)}
          onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
          onPointerMove={drag}
          onKeyDown={step}
        />
      </div>
    </OnMap>
  );
}
