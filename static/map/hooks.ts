/** How a panel puts things on the map, and takes them off when it goes. */
import type Feature from "ol/Feature";
import VectorLayer from "ol/layer/Vector";
import VectorSource from "ol/source/Vector";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { ClickHandler, Imagery, ImageryMap, Instrument } from "./ImageryMap";
import type { PixelGrid } from "./pixelGrid";

export function useImagery(map: ImageryMap, imagery: Imagery[], grid: PixelGrid | undefined): void {
  useLayoutEffect(() => {
    if (grid) map.show(imagery, grid);
  });
}

/** `features` must be memoised. Where `declutter` is set, labels that would overlap are left out. */
export function useOverlay(map: ImageryMap, features: Feature[], declutter = false): VectorLayer {
  const layer = useMemo(
    () => new VectorLayer({ source: new VectorSource(), className: "overlay", declutter, renderBuffer: 200 }),
    [declutter],
  );
  useLayoutEffect(() => {
    map.ol.addLayer(layer);
    return () => void map.ol.removeLayer(layer);
  }, [map, layer]);
  useLayoutEffect(() => {
    layer.getSource()?.clear(true);
    layer.getSource()?.addFeatures(features);
  }, [layer, features]);
  return layer;
}

/** The handler gets the place, and the id of a feature there, if any. Only the newest handler is called. */
export function useMapClick(map: ImageryMap, handler: ClickHandler): void {
  const latest = useRef(handler);
  latest.current = handler;
  useLayoutEffect(() => map.takeClicks((position, id) => latest.current(position, id)), [map]);
}

/** It gets every click, until another tool asks for them. */
export function useInstrument(map: ImageryMap, instrument: Instrument): void {
  const latest = useRef(instrument);
  latest.current = instrument;
  useLayoutEffect(() => {
    const taken: Instrument = {
      click: (at) => latest.current.click(at),
      close: () => latest.current.close(),
    };
    map.instrument = taken;
    return () => {
      if (map.instrument === taken) map.instrument = undefined;
    };
  }, [map]);
}

/** What the open tab has put on the map. */
export function useOwnImagery(map: ImageryMap): Imagery[] {
  const [own, setOwn] = useState(map.own);
  useLayoutEffect(() => {
    const update = (): void => setOwn(map.own);
    update();
    map.ownListeners.add(update);
    return () => void map.ownListeners.delete(update);
  }, [map]);
  return own;
}

/** Runs once for each new key: to move the view when the subject changes, and not when its data does. */
export function useOnChange(key: unknown, action: () => void): void {
  useLayoutEffect(action, [key]);
}
