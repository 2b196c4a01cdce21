import type { Accuracy, Residual } from "../../api/points";

// The same allowance for rounding as the server's rules make.
const ROUNDING = 1e-7;

export const exceeds = (metres: number, limit: number | null): boolean =>
  limit !== null && metres > limit * (1 + ROUNDING);

export const beyondLimit = (residual: Residual, { max_limit_m }: Accuracy): boolean =>
  exceeds(residual.distance_m, max_limit_m);

export const blundersOf = ({ analysis }: Accuracy): Set<number> =>
  new Set(analysis?.blunders.map((blunder) => blunder.point));

export const largestOf = ({ residuals }: Accuracy): number =>
  residuals.reduce((largest, residual) => Math.max(largest, residual.distance_m), 0);
