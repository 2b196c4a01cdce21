/** The right half of the map, given to the compared imagery. A cross in each half echoes the pointer. */
import type MapBrowserEvent from "ol/MapBrowserEvent";
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { ImageryMap } from "./ImageryMap";
import { OnMap } from "./OnMap";

export function SideBySide({ map, names }: { map: ImageryMap; names: [string, string] }): VNode {
  const target = useRef<HTMLDivElement>(null);
  const [echo, setEcho] = useState<{ pixel: number[]; beside: boolean }>();
  useLayoutEffect(() => {
    if (!target.current) return;
    map.ol.updateSize();
    const { twin, close } = map.openBeside(target.current);
    const point = (event: MapBrowserEvent): void =>
      setEcho({ pixel: event.pixel, beside: event.map !== twin });
    for (const each of [map.ol, twin]) each.on("pointermove", point);
    return () => {
      map.ol.un("pointermove", point);
      close();
    };
  }, [map]);

  const [left = 0, top = 0] = echo?.pixel ?? [];
  return (
    <OnMap map={map}>
      <div class="map twin" ref={target} />
      {echo && (
        <i class={`echo ${echo.beside ? "beside" : ""}`} style={{ translate: `${left}px ${top}px` }} />
      )}
      <div class="swipe halves">
        <span class="on-left">{names[0]}</span>
        <span class="on-right">{names[1]}</span>
      </div>
    </OnMap>
  );
}
