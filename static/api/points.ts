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
  mean_easting_m: number;
  mean_northing_m: number;
  std_easting_m: number | null;
  std_northing_m: number | null;
  biased_easting: boolean | null;
  biased_northing: boolean | null;
  rmse_interval_m: [number, number];
}

export interface Accuracy {
  pending: boolean;
  verdict: Verdict;
  checks: Check[];
  statistics: Statistics | null;
  residuals: Residual[];
  excluded_points: number;
  rmse_with_excluded_m: number | null;
  rmse_limit_m: number | null;
  max_limit_m: number | null;
  pixel_m: number | null;
}

export interface CheckPoint {
  id: number;
  name: string;
  easting: number;
  northing: number;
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
  easting: number;
  northing: number;
  d_easting_m: number;
  d_northing_m: number;
}

export interface PointsPreview {
  count: number;
  points: { name: string; easting: number; northing: number }[];
  source_crs: string;
  undecided: boolean;
  warnings: string[];
}
