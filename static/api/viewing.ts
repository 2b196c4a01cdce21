/** What the viewing tools are told. */
import type { Bounds } from "./types";

export interface MapLayer {
  layer: string;
  title: string;
  revision: string;
  bounds: Bounds | null;
}

export interface Offer {
  kind: "version" | "neighbour" | "delivery";
  layer: string;
  title: string;
  bounds: Bounds;
}

export interface SomeSheets {
  count: number;
  first: { name: string; bands: string[] }[];
}

export interface LayerBands {
  without_infrared: SomeSheets;
  beyond_bit_depth: SomeSheets;
  luminance_end_steps: number | null;
}

export interface Pixel {
  version: number;
  title: string;
  column: number;
  row: number;
  values: { band: string; value: number }[];
  fill: boolean;
}

export interface Length {
  segments_m: number[];
  total_m: number;
}
