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
  bias_p_easting: number | null;
  bias_p_northing: number | null;
  rmse_interval_m: [number, number];
}

type Figure = "rmse_easting" | "rmse_northing" | "mean_easting" | "mean_northing";

export interface Group
  extends Pick<Statistics, "n" | "rmse_m" | "biased_easting" | "biased_northing">,
    Record<`${Figure}_${"m" | "px"}` | "rmse_px" | "limit_m", number | null> {
  name: string;
  within_limit: boolean | null;
}

export interface Blunder extends Residual {
  name: string;
  reason: "component" | "maximum" | "outlier";
}

type Parameter = "shift" | "rotation" | "scale";

export interface Similarity
  extends Record<`${Parameter}_p`, number>,
    Record<`${Parameter}_significant`, boolean> {
  shift_easting_m: number;
  shift_northing_m: number;
  rotation_arcsec: number;
  rotation_effect_m: number;
  scale_ppm: number;
  scale_effect_m: number;
  rmse_after_shift_m: number;
  rmse_after_fit_m: number;
}

export interface Analysis extends Record<`by_${"sheet" | "class" | "terrain" | "slope"}`, Group[]> {
  ce90_m: number;
  ce95_m: number;
  observed_ce90_m: number;
  observed_ce95_m: number;
  limit_in_interval: boolean | null;
  remarks: string[];
  statements: { nssda: string; asprs: string };
  blunders: Blunder[];
  rmse_without_blunders_m: number | null;
  similarity: Similarity | null;
  reference: {
    stated_points: number;
    largest_error_m: number | null;
    survey_rmse_m: number | null;
    rmse_with_survey_m: number | null;
  };
  distribution: Record<`${"north" | "south"}_${"west" | "east"}`, number> & {
    advised_share: number;
    advised_spacing_m: number;
    crowded_points: number;
  };
}

export interface Plan {
  points: { name: string; easting: number; northing: number; sheet: string }[];
  existing_points: number;
  needed_points: number;
  own_error_limit_m: number | null;
  checks: Check[];
  warnings: string[];
}

export interface PlanAnswer {
  bases: ("delivered" | "ordered")[];
  plan: Plan | null;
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
  analysis: Analysis | null;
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
  point_class: string;
  terrain: string;
  slope_deg: number | null;
  own_error_m: number | null;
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
