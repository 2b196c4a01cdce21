export interface Displacement {
  id: string;
  label: string;
  max_map_mm: number | null;
  max_ground_m: number | null;
  needs: string | null;
}

export interface Budget {
  inputs: Record<string, string | number | null>;
  scale: number;
  frame: Record<string, number | null> & { radius_mm: number };
  causes: Displacement[];
  orientation: Displacement;
  total: Displacement;
  benchmarks: Record<
    "rmse_limit_m" | "loosest_rmse_limit_m" | "max_limit_m" | "measured_rmse_m",
    number | null
  >;
  comparison: string | null;
  terrain_model: {
    error_m: [number, number] | null;
    alpha: [number, number] | null;
    point_error_limit_m: number | null;
    point_error_within: boolean | null;
  };
  needs: {
    allowed_shift_mm: number;
    terrain_accuracy_m: number | null;
    print_pixel_m: number;
    class_pixels_m: Record<string, number>;
  };
  lean: { radius_mm: number; map_mm: number; ground_m: number; hidden_m2: number | null } | null;
  warnings: string[];
}
