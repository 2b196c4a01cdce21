/** The words for the API's codes. */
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

const CHECKS: Record<string, string> = {
  "accuracy.rmse": _("RMSE"),
  "accuracy.max": _("Maximum error"),
  "accuracy.count": _("Number of points"),
  "accuracy.spread": _("Sheets with points"),
  "accuracy.reference": _("Points' own error"),
  "seams.count": _("Edge observations"),
  "seams.offset": _("Seam offset"),
  visual: _("Visual check"),
  "file.class": _("Pixel at map scale"),
  "file.format": _("Format"),
  "file.compression": _("Compression"),
  "file.crs": _("Coordinate system"),
  "file.pixel": _("Pixel size"),
  "file.bands": _("Bands"),
  "file.name": _("Sheet name"),
  "file.checksum": _("Checksum"),
  "file.duplicate": _("Duplicate"),
  "coverage.fill": _("Sheet filled"),
  "coverage.voids": _("Holes"),
  "photometry.spread": _("Spread"),
  "photometry.range": _("Useful range"),
  "photometry.clipping": _("Clipping"),
  "photometry.gaps": _("Histogram gaps"),
  "photometry.spikes": _("Histogram spikes"),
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
};

export const checkName = (id: string): string => CHECKS[id] ?? id;
export const word = (code: string): string => WORDS[code] ?? code;
