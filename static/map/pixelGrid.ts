/**
 * Zoom levels and tiles that follow a sheet's own pixels.
 *
 * The server draws every level at the screen's resolution, so the browser never resamples: at 1:1 one image
 * pixel is one device pixel, and beyond it each is a square in its true place, also on a rotated sheet.
 */
import TileGrid from "ol/tilegrid/TileGrid";
import type { Outline } from "../api/types";

export const TILE_PX = 256;
const OCTAVES_OUT = 18;
// Fine enough for a mosaic to fill the window.
const STEPS_PER_OCTAVE = 4;
const OCTAVES_IN = 6;

export interface PixelGrid {
  easting: number;
  northing: number;
  pixel: number;
}

export const gridOf = (sheet: Outline): PixelGrid => ({
  easting: sheet.bounds[0],
  northing: sheet.bounds[3],
  pixel: sheet.pixel,
});

/** Map units for each device pixel, coarsest first. */
export function resolutionsFor(pixel: number): number[] {
  const length = OCTAVES_OUT * STEPS_PER_OCTAVE;
  const out = Array.from({ length }, (_, i) => 2 ** ((length - i) / STEPS_PER_OCTAVE));
  const inward = Array.from({ length: OCTAVES_IN + 1 }, (_, i) => 2 ** -i);
  return [...out, ...inward].map((factor) => pixel * factor);
}

export class DeviceTileGrid extends TileGrid {
  constructor({ easting, northing, pixel }: PixelGrid) {
    super({ origin: [easting, northing], resolutions: resolutionsFor(pixel), tileSize: TILE_PX });
  }

  /** OpenLayers asks in CSS pixels. */
  override getZForResolution(resolution: number): number {
    return super.getZForResolution(resolution / window.devicePixelRatio, 0);
  }
}
