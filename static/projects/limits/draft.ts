/** Limits while they are edited. */
import type { Draft, Rules, Stated } from "../../api/limits";

export const UNSET = "none";

/** A value that equals the profile's is no override. */
export function withSetting(draft: Draft, base: Rules, id: string, key: string, value: Stated): Draft {
  const { [key]: _earlier, ...others } = draft.overrides[id] ?? {};
  return withCheck(draft, id, value === base[id]?.[key] ? others : { ...others, [key]: value });
}

export function withCheck(draft: Draft, id: string, settings: Record<string, Stated>): Draft {
  const { [id]: _earlier, ...others } = draft.overrides;
  return { ...draft, overrides: Object.keys(settings).length ? { ...others, [id]: settings } : others };
}

export function fingerprint({ profile, overrides }: Draft): string {
  const entries = Object.entries(overrides).flatMap(([id, settings]) =>
    Object.entries(settings).map((entry) => JSON.stringify([id, ...entry])),
  );
  return [profile, ...entries.sort()].join();
}

export function splitLength(value: Stated | undefined): [amount: number, unit: string] | null {
  const [amount, unit] = String(value).split(" ");
  return unit ? [Number(amount), unit] : null;
}
