import type { Position } from "./types";

export interface Observation {
  id: number;
  user: string;
  first_easting: number;
  first_northing: number;
  second_easting: number;
  second_northing: number;
  d_easting_m: number | null;
  d_northing_m: number | null;
  offset_m: number;
  offset_px: number;
  grade: "within" | "occasional" | "beyond";
}

export interface SeamSide {
  id: number;
  name: string;
  delivery: number;
  layer: string;
}

export interface Seam {
  id: number;
  first: SeamSide;
  second: SeamSide;
  kind: "overlap" | "butt";
  line: { coordinates: Position[][] };
  length_m: number;
  gap_m: number;
  waiver: string;
  observations: Observation[];
  lacking: number;
}
