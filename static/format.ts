/** Numbers with their units, as they are shown and as they are typed. */
import { _ } from "./i18n";

const NO_BREAK = "\u00a0";
export const NONE = "–";

const formats = new Map<string, Intl.NumberFormat>();

export function number(value: number, digits = 0, signed = false): string {
  const key = `${digits} ${signed}`;
  const format =
    formats.get(key) ??
    new Intl.NumberFormat(document.documentElement.lang, {
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
      signDisplay: signed ? "exceptZero" : "auto",
      useGrouping: "min2",
    });
  formats.set(key, format);
  // Groups are set off by a space: a comma reads as a decimal sign in much of the world.
  const signs: Record<string, string> = { group: "\u202f", minusSign: "−" };
  return format
    .formatToParts(value)
    .map((part) => signs[part.type] ?? part.value)
    .join("");
}

export function amount(value: number | null, unit: string, digits: number, signed = false): string {
  return value === null ? NONE : `${number(value, digits, signed)}${NO_BREAK}${unit}`;
}

export const metres = (value: number | null, signed = false): string => amount(value, "m", 3, signed);
export const pixels = (value: number | null, signed = false): string => amount(value, "px", 2, signed);
export const percent = (share: number, digits = 1): string => amount(share * 100, "%", digits);
export const scaleText = (scale: number): string => `1:${number(scale)}`;

export function place(easting: number, northing: number, unit: string): string {
  const digits = unit === "°" ? 8 : 3;
  return _("E %(easting)s  N %(northing)s", {
    easting: number(easting, digits),
    northing: amount(northing, unit, digits),
  });
}

export const displacement = (shift: { d_easting_m: number | null; d_northing_m: number | null }): string =>
  _("ΔE %(east)s  ΔN %(north)s", {
    east: metres(shift.d_easting_m, true),
    north: metres(shift.d_northing_m, true),
  });

/** With just the decimals that it has, up to four: for limits and settings. */
export function exact(value: number, unit: string): string {
  const digits =
    [0, 1, 2, 3].find((n) => Math.abs(value * 10 ** n - Math.round(value * 10 ** n)) < 1e-6) ?? 4;
  return amount(value, unit, digits);
}

export const moment = (iso: string): string =>
  new Date(iso).toLocaleString(document.documentElement.lang, {
    dateStyle: "medium",
    timeStyle: "short",
    hourCycle: "h23",
  });

/** A date without a time is the same day in every time zone. */
export const day = (iso: string): string =>
  new Date(iso).toLocaleDateString(document.documentElement.lang, { dateStyle: "medium", timeZone: "UTC" });

/** Whether that day is over, for the reader. */
export const isPast = (iso: string | null): boolean => iso !== null && new Date(`${iso}T24:00`) <= new Date();

export const surface = (m2: number): string =>
  m2 < 1e6 ? amount(m2 / 1e4, "ha", 2) : amount(m2 / 1e6, "km²", 2);

/** For a field: every digit, no groups, and the reader's decimal sign. */
export const typed = (value: number): string =>
  value.toLocaleString(document.documentElement.lang, { useGrouping: false, maximumSignificantDigits: 17 });

/** Takes a decimal comma or point, and spaces between groups. Null for an empty field. */
export function parseNumber(text: string): number | null {
  const plain = text.replace(/\s/g, "").replace("−", "-").replace(",", ".");
  if (plain === "") return null;
  if (!/^[-+]?(\d+\.?\d*|\.\d+)$/.test(plain)) throw new Error(_("“%(text)s” is not a number.", { text }));
  return Number(plain);
}

/** Without case and accents, which a phone's keyboard makes slow to type. The server searches alike. */
export const plain = (text: string): string =>
  text.trim().toLowerCase().normalize("NFD").replace(/\p{M}/gu, "").replaceAll("ł", "l");
