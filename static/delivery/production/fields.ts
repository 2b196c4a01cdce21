/** A declared field's label, and its value as typed and as shown. */
import { day, number, parseNumber, scaleText, typed } from "../../format";
import { _ } from "../../i18n";
import type { Field, Value } from "./types";

export const isNumeric = ({ kind }: Field): boolean => ["number", "count", "scale"].includes(kind);

export const labelOf = ({ label, unit, kind }: Field): string =>
  kind === "scale" ? `${label} (1:…)` : unit ? `${label} (${unit})` : label;

/** Null for an empty field. What it throws names the field. */
export function numberIn(field: Field, text: string): number | null {
  const whole = field.kind !== "number";
  let value: number | null;
  try {
    value = parseNumber(field.kind === "scale" ? text.replace(/^\s*1\s*:/, "") : text);
  } catch {
    value = Number.NaN;
  }
  if (value === null || (value >= field.least && value <= field.most && !(whole && value % 1))) return value;
  const bounds = { label: field.label, least: typed(field.least), most: typed(field.most) };
  throw new Error(
    whole
      ? _("%(label)s: give a whole number from %(least)s to %(most)s.", bounds)
      : _("%(label)s: give a number from %(least)s to %(most)s.", bounds),
  );
}

export function shown(field: Field, value: Value): string {
  if (typeof value === "boolean") return value ? _("Yes") : _("No");
  if (typeof value === "number") {
    if (field.kind === "scale") return scaleText(value);
    return field.kind === "count" ? number(value) : `${typed(value)}\u00a0${field.unit}`;
  }
  if (Array.isArray(value)) return value.map((code) => field.choices[code]).join("; ") || _("none");
  if (field.kind === "day") return day(String(value));
  return field.kind === "choice" ? (field.choices[String(value)] ?? "") : String(value);
}
