/** How the reviewer has chosen to see the imagery. None of it reaches a file or a check. */
import type { Look } from "../../map/ImageryStack";

export const MODES = ["swipe", "flick", "beside"] as const;
export type Mode = (typeof MODES)[number];

export interface Comparison {
  layer: string;
  mode: Mode;
  /** The swipe's line, as a share of the map's width. */
  at: number;
  /** While flicking, whether the compared image is the one shown. */
  flicked: boolean;
}

export const TONE_RANGES = {
  brightness: { least: -0.5, most: 0.5, step: 0.01 },
  contrast: { least: 0.5, most: 4, step: 0.05 },
  gamma: { least: 0.3, most: 3, step: 0.05 },
};
export type Tone = Record<keyof typeof TONE_RANGES, number>;
export const TONE_NAMES = Object.keys(TONE_RANGES) as (keyof Tone)[];
export const NEUTRAL: Tone = { brightness: 0, contrast: 1, gamma: 1 };

export interface Settings extends Look, Tone {
  comparison: Comparison | undefined;
}

export type Change = (changes: Partial<Settings>) => void;

export const PLAIN: Settings = {
  ...NEUTRAL,
  infrared: false,
  clipping: false,
  curve: false,
  comparison: undefined,
};
