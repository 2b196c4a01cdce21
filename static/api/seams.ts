import type { Position } from "./types";

export interface Offset {
  offset_m: number;
  offset_px: number;
  grade: "within" | "occasional" | "beyond" | "no_limit";
  in_forest: boolean;
}

export interface Observation extends Offset {
  id: number;
  user: string;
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
}

export interface Seam extends SeamSummary {
  first: SeamSide;
  second: SeamSide;
  observations: Observation[];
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
