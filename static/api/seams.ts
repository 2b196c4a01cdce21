import type { Bounds, Position, Sheet } from "./types";

export type Grade = "within" | "occasional" | "beyond" | "no_limit";
export type Origin = "marked" | "snapped" | "matched";

export interface Place {
  easting: number;
  northing: number;
}

export interface Offset {
  offset_m: number;
  offset_px: number;
  grade: Grade;
  in_forest: boolean;
}

export interface Observation extends Offset {
  id: number;
  user: string;
  origin: Origin;
  first_easting: number;
  first_northing: number;
  second_easting: number;
  second_northing: number;
  d_easting_m: number | null;
  d_northing_m: number | null;
}

export interface SeamSide {
  id: number;
  name: string;
  delivery: number;
  layer: string;
  signed_off: boolean;
}

/** What the machine found on a seam, in short. The offset is the largest. */
export interface Automatic {
  tried: number;
  trusted: number;
  counted: number;
  /** Without the counted matches, the seam would lack observations. */
  stands_in: boolean;
  offset_m: number | null;
  offset_px: number | null;
  grade: Grade | null;
  /** The largest offset over the limit that nobody has settled. */
  awaiting_m: number | null;
  unreadable: boolean;
  /** From and to, as shares of the line's length. */
  course: [number, number, Grade | null][];
}

export interface SeamSummary {
  id: number;
  name: string;
  kind: "overlap" | "butt" | "seamline";
  between_deliveries: boolean;
  line: { coordinates: Position[][] };
  length_m: number;
  gap_m: number;
  waiver: string;
  dropped: boolean;
  observations: Offset[];
  lacking: number;
  automatic: Automatic | null;
}

export interface Seam extends SeamSummary {
  first: SeamSide;
  second: SeamSide;
  pixel_m: number;
  observations: Observation[];
}

export interface Match extends Place {
  d_easting_m: number | null;
  d_northing_m: number | null;
  offset_m: number;
  offset_px: number;
  grade: Grade;
  strength: number;
}

export interface SeamTone extends Place {
  delta_e: number;
  delta_e_limit: number | null;
  brightness_levels: number;
  brightness_limit_levels: number | null;
  exceeds: boolean;
  dismissed: boolean;
}

export interface Matches {
  obstacle: string | null;
  tried: number;
  trusted: number;
  median_offset_m: number | null;
  median_offset_px: number | null;
  matches: Match[];
  unmatched: Place[];
  tone: SeamTone | null;
}

export interface WholeSeam extends Seam {
  /** Once it is inspected. */
  found: Matches | undefined;
  /** Whose pixels the map follows. */
  sheet: Sheet;
}

export interface SeamProgress {
  seams: number;
  lacking: number;
  resting_on_matches: number;
  uninspected: number;
  next: number | null;
  gone: boolean;
}

export interface Proposal extends Place {
  offset_px: number;
}

interface ParallaxArea {
  bounds: Bounds;
  parallax_m: number;
  parallax_px: number;
}

export interface Parallax {
  shift: { d_easting_m: number; d_northing_m: number };
  base: [east: number, north: number];
  cells: ParallaxArea[];
  bumps: (ParallaxArea & Place)[];
}

export interface SeamlineFile {
  id: number;
  name: string;
  count: number;
  user: string;
  by_contractor: boolean;
  created_at: string;
  notes: string[];
}

export interface ForestZone {
  id: number;
  file_name: string;
  outline: { coordinates: Position[][][] };
}
