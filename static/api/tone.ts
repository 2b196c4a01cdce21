/** A delivery's tone curve. */
type Pair = [number, number];

export interface ToneInterval {
  input: Pair;
  output: Pair;
  candidate: string;
  detail_share: number;
}

export interface ToneCurve {
  bits: number;
  range: Pair;
  slope_limited: boolean;
  intervals: ToneInterval[];
  /** Each step's first input level, and its output. */
  curve: Pair[];
}

export interface DeliveryTone {
  deep_sheets: number;
  counted_sheets: number;
  unreadable: string[];
  pending: boolean;
  tone: ToneCurve | null;
}
