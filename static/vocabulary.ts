/** The words for the API's codes. */
import { boot } from "./boot";
import { _ } from "./i18n";

export const ROLES = {
  agency: _("Agency"),
  reviewer: _("Reviewer"),
  contractor: _("Contractor"),
  client: _("Client"),
};

export const POINT_SOURCES = {
  survey: _("Field survey"),
  base_map: _("Base map"),
  stereo_model: _("Stereo model"),
  topographic_map: _("Topographic map (does not count)"),
  orthophoto: _("Another orthophoto (does not count)"),
};

// No profile sets these.
const FIXED_CHECKS: Record<string, string> = {
  "file.checksum": _("Checksum"),
  "file.duplicate": _("Duplicate"),
};

const WORDS: Record<string, string> = {
  red: _("Red"),
  green: _("Green"),
  blue: _("Blue"),
  nir: _("Infrared"),
  grey: _("Grey"),
  confirmed: _("confirmed"),
  lossless: _("lossless"),
  any: _("any"),
  none: _("none"),
  nearest: _("Nearest neighbour"),
  bilinear: _("Bilinear"),
  bicubic: _("Bicubic"),
  other: _("Other"),
  grid: _("Grid"),
  tin: "TIN",
  levels: _("levels"),
};

export const checkName = (id: string): string => boot.checks?.[id]?.title ?? FIXED_CHECKS[id] ?? id;
export const word = (code: string): string => WORDS[code] ?? code;
