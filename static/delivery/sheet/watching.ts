/** Telling what of a sheet is really on screen: its own imagery, loaded, still, at 1:1 or closer. */
import { type Extent, intersects } from "ol/extent";
import TileLayer from "ol/layer/Tile";
import { unByKey } from "ol/Observable";
import type RenderEvent from "ol/render/Event";
import type { TileSourceEvent } from "ol/source/Tile";
import type TileImage from "ol/source/TileImage";
import type { Bounds, Sheet } from "../../api/types";
import type { ImageryMap } from "../../map/ImageryMap";

export const ONE_TO_ONE = 0.999;

/** Until the returned function is called. It trusts only layers that are added after it began. */
export function watchViews(map: ImageryMap, sheet: Sheet, onView: (view: Bounds) => void): () => void {
  const own = [sheet.layer, `${sheet.layer}-infrared`];
  // OpenLayers calls a view complete also when some of its tiles failed.
  const holes = new WeakMap<object, Extent[]>();

  function watchLayer(layer: unknown): void {
    if (
      !(layer instanceof TileLayer) ||
      !layer
        .getClassName()
        .split(" ")
        .some((name) => own.includes(name))
    )
      return;
    const source = layer.getSource() as TileImage;
    const failed: Extent[] = [];
    holes.set(layer, failed);
    source.on("tileloaderror", ({ tile }: TileSourceEvent) => {
      failed.push(source.getTileGrid()?.getTileCoordExtent(tile.getTileCoord()) ?? sheet.bounds);
    });
  }

  function report({ frameState }: RenderEvent): void {
    if (!frameState?.extent || frameState.viewHints.some(Boolean) || document.hidden) return;
    const { extent, viewState } = frameState;
    const close = (sheet.pixel * window.devicePixelRatio) / viewState.resolution >= ONE_TO_ONE;
    const loaded = map.ol
      .getAllLayers()
      .some(
        (layer) => layer.getOpacity() === 1 && holes.get(layer)?.every((hole) => !intersects(hole, extent)),
      );
    if (close && loaded && map.showsOwnImagery && intersects(extent, sheet.bounds))
      onView([...extent] as Bounds);
  }

  const listeners = [
    map.ol.getLayers().on("add", ({ element }) => watchLayer(element)),
    map.ol.on("rendercomplete", report),
  ];
  return () => unByKey(listeners);
}
