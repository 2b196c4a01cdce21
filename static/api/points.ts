import type { Check, Verdict } from "./types";

export interface Residual {
  point: number;
  d_easting_m: number;
  d_northing_m: number;
  distance_m: number;
}

export interface Statistics {
  n: number;
  rmse_m: number;
  rmse_easting_m: number;
  rmse_northing_m: number;
  mean_easting_m: number | null;
  mean_northing_m: number | null;
  max_m: number;
  std_easting_m: number | null;
  std_northing_m: number | null;
  biased_easting: boolean | null;
  biased_northing: boolean | null;
  rmse_interval_m: [number, number];
}

export interface Exclusion {
  point: number;
  name: string;
  /** Where it is not identifiable; null if it is excluded altogether. */
  sheet: string | null;
  reason: string;
}

export interface Accuracy {
  pending: boolean;
  verdict: Verdict;
  checks: Check[];
  statistics: Statistics | null;
  residuals: Residual[];
  excluded_points: number;
  rmse_with_excluded_m: number | null;
  statistics_with_excluded: Statistics | null;
  verdict_with_excluded: Verdict;
  exclusions: Exclusion[];
  dependent_points: number;
  statistics_of_first_marks: Statistics | null;
  marks: { counted: number; blind: number; moved: number; withdrawn: number };
  hidden_points: number;
  rmse_limit_m: number | null;
  max_limit_m: number | null;
  pixel_m: number | null;
}

export interface Photo {
  id: number;
  point: number;
  name: string;
}

export interface PhotoOutcome {
  added: Photo[];
  refused: string[];
}

/** Its position is null while it is hidden, and so are those of its measurements. */
export interface CheckPoint {
  id: number;
  name: string;
  easting: number | null;
  northing: number | null;
  search: { easting: number; northing: number; radius_m: number };
  photos: Photo[];
  description: string;
  used_in_triangulation: boolean;
  exclusion_reason: string;
  counts: boolean;
}

export interface Measurement {
  id: number;
  point: number;
  version: number;
  user: string;
  easting: number | null;
  northing: number | null;
  d_easting_m: number | null;
  d_northing_m: number | null;
  blind: boolean;
  moved_m: number;
}

export interface Unidentifiable {
  id: number;
  point: number;
  version: number;
  user: string;
  reason: string;
}

export interface PointsPreview {
  count: number;
  points: { name: string; easting: number; northing: number }[];
  source_crs: string;
  undecided: boolean;
  warnings: string[];
}
