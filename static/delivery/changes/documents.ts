/** What the API says of a version's changes. */
import type { Bounds, Position } from "../../api/types";

export interface ChangedArea {
  outline:
    | { type: "MultiPolygon"; coordinates: Position[][][] }
    | { type: "Polygon"; coordinates: Position[][] };
  share: number;
  bounds: Bounds;
  inside: Position;
}

export type PlaceState = "same" | "overall" | "changed" | "unknown";

export interface Changes {
  state: "pending" | "compared" | "failed" | "not_compared";
  earlier: { id: number; number: number; layer: string } | null;
  obstacle: string | null;
  identical: boolean;
  share: number | null;
  overall: { kind: string; words: string }[];
  areas: ChangedArea[];
  defects: { defect: number; place: PlaceState }[];
  carried_share: number;
  carried_from: string[];
}
