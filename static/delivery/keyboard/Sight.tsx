/** The keyboard's pointer: Shift and an arrow move it, and Enter clicks where it stands. */
import { containsCoordinate } from "ol/extent";
import Point from "ol/geom/Point";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Position } from "../../api/types";
import { isHeld, type Shortcut, useKeys } from "../../components/keys";
import { _ } from "../../i18n";
import { useOverlay } from "../../map/hooks";
import type { ImageryMap } from "../../map/ImageryMap";
import { colourOf, crosshair, feature, ring } from "../../map/symbols";

// In the screen's own pixels. At 8:1, where points are measured, a step is one image pixel.
const STEP_PX = 8;
const HELD_STEP_PX = 24;
const RIM_PX = 40;
const DIRECTIONS = { left: [-1, 0], right: [1, 0], up: [0, 1], down: [0, -1] } as const;

export function Sight({ map }: { map: ImageryMap }): null {
  // A ref too, since keys may come faster than the page is drawn.
  const place = useRef<Position | undefined>(undefined);
  const [shown, setShown] = useState<Position>();
  const put = (at: Position | undefined): void => {
    place.current = at;
    setShown(at);
  };

  /** When the view has gone elsewhere, the sight starts again from its middle. */
  function current(): Position {
    const view = map.ol.getView();
    const inView = place.current && containsCoordinate(view.calculateExtent(map.ol.getSize()), place.current);
    return (inView ? place.current : view.getCenter()) as Position;
  }

  function move([across, up]: readonly [number, number], stepPx: number): void {
    const view = map.ol.getView();
    const pixel = (view.getResolution() ?? 1) / window.devicePixelRatio;
    const shift = [across * stepPx * pixel, up * stepPx * pixel] as const;
    const [easting, northing] = current();
    const at: Position = [easting + shift[0], northing + shift[1]];
    const ahead = [at[0] + across * RIM_PX * pixel, at[1] + up * RIM_PX * pixel];
    if (!containsCoordinate(view.calculateExtent(map.ol.getSize()), ahead)) view.adjustCenter([...shift]);
    put(at);
  }

  const moves = Object.entries(DIRECTIONS).flatMap(([name, direction]): [string, Shortcut][] => [
    [
      `shift+arrow${name}`,
      [_("Move the sight; Enter clicks there"), () => move(direction, isHeld() ? HELD_STEP_PX : STEP_PX)],
    ],
    [`ctrl+shift+arrow${name}`, [_("Move the sight finely"), () => move(direction, 1)]],
  ]);
  useKeys({
    ...Object.fromEntries(moves),
    enter: () => {
      if (!place.current) return put(current());
      map.ol.renderSync();
      map.click(current());
    },
  });

  useLayoutEffect(() => {
    const follow = (): void => place.current && put(current());
    const hide = (): void => put(undefined);
    map.ol.on("moveend", follow);
    window.addEventListener("pointerdown", hide);
    return () => {
      map.ol.un("moveend", follow);
      window.removeEventListener("pointerdown", hide);
    };
  }, [map]);

  const features = useMemo(() => {
    const colour = colourOf("text");
    return shown ? [feature(new Point(shown), [crosshair(colour), ...ring(colour, 18)])] : [];
  }, [shown]);
  useOverlay(map, features).setZIndex(100);
  return null;
}
