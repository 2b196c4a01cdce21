/** A pile of imagery on one OpenLayers map. A layer that stays in the pile keeps its tiles. */
import { buffer } from "ol/extent";
import TileLayer from "ol/layer/Tile";
import type OlMap from "ol/Map";
import { getRenderPixel } from "ol/render";
import type RenderEvent from "ol/render/Event";
import type TileImage from "ol/source/TileImage";
import type { Bounds } from "../api/types";
import type { PixelGrid } from "./pixelGrid";

export interface Imagery {
  layer: string;
  revision: string;
  bounds?: Bounds;
  opacity?: number;
  /** Drawn only on this side of a vertical line, which stands at this share of the map's width. */
  clip?: { side: "left" | "right"; at: number };
  /** In an anaglyph. */
  eye?: "left" | "right";
}

export interface Look {
  infrared: boolean;
  clipping: boolean;
  /** Deep imagery goes through its delivery's tone curve. */
  curve?: boolean;
}

const CLIPPING = "-clipping";

/** The server's layers that show this imagery in a look. */
export function inLook(imagery: Imagery[], { infrared, clipping, curve }: Look): Imagery[] {
  return imagery.flatMap((each) => [
    { ...each, layer: each.layer + (infrared ? "-infrared" : "") + (curve ? "-tone" : "") },
    ...(clipping ? [{ ...each, layer: each.layer + CLIPPING }] : []),
  ]);
}

export class ImageryStack {
  private layers = new Map<string, TileLayer>();

  /** `top` is the z-index above the pile. Overlays are at 0. */
  constructor(
    private readonly ol: OlMap,
    private readonly sourceOf: (imagery: Imagery) => TileImage,
    private readonly top = 0,
  ) {}

  show(imagery: Imagery[], grid: PixelGrid): void {
    const wanted = new Map<string, TileLayer>();
    imagery.forEach((each, index) => {
      const key = JSON.stringify([each.layer, each.revision, each.eye, grid]);
      const layer = wanted.get(key) ?? this.layers.get(key) ?? this.add(each);
      const zIndex = this.top + index - imagery.length;
      layer.setProperties({ opacity: each.opacity ?? 1, zIndex, clip: each.clip });
      layer.setExtent(each.bounds && buffer(each.bounds, grid.pixel));
      wanted.set(key, layer);
    });
    for (const [key, layer] of this.layers) {
      if (wanted.has(key)) continue;
      this.ol.removeLayer(layer);
      layer.dispose();
    }
    this.layers = wanted;
  }

  private add(imagery: Imagery): TileLayer {
    // Layers of one class would share a canvas, and with it their opacity.
    const kind = imagery.layer.endsWith(CLIPPING) ? "overlay clipping" : "imagery";
    const className =
      `${kind} ${imagery.layer} pile${this.top} ${imagery.eye ? `${imagery.eye}-eye` : ""}`.trim();
    const added = new TileLayer({ source: this.sourceOf(imagery), className });
    added.on("prerender", (event) => clipTo(event, added.get("clip")));
    added.on("postrender", (event) => (event.context as CanvasRenderingContext2D).restore());
    this.ol.addLayer(added);
    return added;
  }
}

function clipTo(event: RenderEvent, clip: Imagery["clip"]): void {
  const context = event.context as CanvasRenderingContext2D;
  context.save();
  if (!clip) return;
  const [line = 0] = getRenderPixel(event, [clip.at * (event.frameState?.size[0] ?? 0), 0]).map(Math.round);
  const { width, height } = context.canvas;
  context.beginPath();
  if (clip.side === "left") context.rect(0, 0, line, height);
  else context.rect(line, 0, width - line, height);
  context.clip();
}
