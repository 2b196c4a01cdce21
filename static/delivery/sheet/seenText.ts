import { percent } from "../../format";

/** Rounded down, so that 100 % means all of it. */
export const seenText = (share: number): string => percent(Math.floor(share * 100 + 1e-9) / 100, 0);
