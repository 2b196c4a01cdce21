import type { Check, Sheet } from "./types";

export type Stated = string | number | boolean;
/** By check, its settings. */
export type Rules = Record<string, Record<string, Stated>>;

export interface Setting {
  key: string;
  kind: "length" | "share" | "count" | "number" | "flag" | "choice";
  label: string;
  least: number;
  most: number;
  unit: string;
  units: string[];
  choices: Record<string, string>;
  /** What leaving it empty means, where it may be. */
  unset: string;
}

export interface Definition {
  id: string;
  title: string;
  meaning: string;
  settings: Setting[];
  /** Runs of keys, each at most the next. */
  ascending: string[][];
}

export interface Profile {
  name: string;
  title: string;
  sourcing: string;
  rules: Rules;
}

export interface Catalogue {
  profiles: Profile[];
  checks: Definition[];
}

export interface Draft {
  profile: string;
  overrides: Rules;
}

export interface SavedLimits extends Draft {
  state_token: string;
}

export interface VerdictChange {
  delivery: number;
  delivery_name: string;
  before: Sheet["verdict"];
  after: Sheet["verdict"];
  checks: { id: string; before: Check | null; after: Check | null }[];
}

export interface LimitsPreview {
  sheets_judged: number;
  sheets_signed_off: number;
  sheets: (VerdictChange & { version: number; name: string; status: Sheet["status"] })[];
  sheets_otherwise_changed: number;
  deliveries: VerdictChange[];
}
