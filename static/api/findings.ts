import type { Shape } from "./defects";
import type { Bounds } from "./types";

export type FindingState = "awaiting" | "confirmed" | "dismissed" | "observed";

export interface FindingSheet {
  id: number;
  name: string;
  delivery: number;
  current: boolean;
  signed_off: boolean;
  layer: string;
  revision: string;
  pixel: number;
  bounds: Bounds;
}

interface Common {
  id: number;
  name: string;
  /** One, or the first and second of an edge. */
  sheets: [FindingSheet, ...FindingSheet[]];
  seam: number | null;
  seam_kind: "overlap" | "butt" | "seamline" | null;
  easting: number;
  northing: number;
  shape: Shape;
  state: FindingState;
  user: string | null;
  decided_at: string | null;
  defect: number | null;
}

interface Offset extends Common {
  kind: "offset";
  figures: {
    offset_m: number;
    offset_px: number;
    largest_px: number;
    limit_px: number;
    second_easting: number;
    second_northing: number;
    matches: number;
    in_forest: boolean;
  };
}

interface ToneStep extends Common {
  kind: "tone_step";
  figures: {
    delta_e: number;
    brightness_levels: number;
    limit_delta_e?: number;
    limit_brightness_levels?: number;
  };
}

interface Suspect extends Common {
  kind: "smear" | "blur" | "doubled" | "cloud" | "glare" | "void" | "misregistered" | "upsampled";
  figures: { score: number; width_px: number; height_px: number };
}

export type Finding = Offset | ToneStep | Suspect;

export interface FindingPage {
  count: number;
  next: string | null;
  results: Finding[];
}

export interface Inspection {
  sheets: number;
  sheets_inspected: number;
  /** Null when no sheet waits. */
  progress: number | null;
  awaiting: number;
  awaiting_by_kind: Partial<Record<Finding["kind"], number>>;
  obstacles: string[];
}
