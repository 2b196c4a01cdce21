/** The kinds of document, as they are offered. */
import type { VNode } from "preact";
import { type Fields, Input, Select } from "../components/Form";
import { _ } from "../i18n";

export type KindName =
  | "report"
  | "corrections"
  | "records"
  | "metadata"
  | "workbook"
  | "tables"
  | "geopackage"
  | "map_sheet"
  | "archive";

export interface Kind {
  name: KindName;
  title: string;
  format: string;
  about: string;
  Options?: () => VNode;
  optionsFrom?: (fields: Fields) => object;
}

export const OF_A_DELIVERY: Kind[] = [
  {
    name: "report",
    title: _("Acceptance report"),
    format: "PDF",
    about: _("The verdict with its reasons, every check, and places to sign."),
  },
  {
    name: "corrections",
    title: _("Correction list"),
    format: "PDF",
    about: _("For the contractor: each rejected sheet, with cause, place and picture."),
  },
  {
    name: "records",
    title: _("Sheet records"),
    format: "PDF",
    about: _("The record of every sheet (§17.8, §31.1)."),
  },
  {
    name: "archive",
    title: _("Archive package"),
    format: "BagIt, ZIP",
    about: _("The accepted originals, their records, the report and a STAC catalogue (§31 to §33)."),
    Options: () => (
      <label class="tick">
        <input type="checkbox" name="uncompressed" /> {_("With uncompressed TIFF copies (§33.3)")}
      </label>
    ),
    optionsFrom: (fields) => ({ uncompressed: fields.checked("uncompressed") }),
  },
];

export const DATA: Kind[] = [
  {
    name: "workbook",
    title: _("Workbook"),
    format: "XLSX",
    about: _("Sheets, checks, points, seams and defects, as numbers with units."),
  },
  { name: "tables", title: _("Tables"), format: "CSV, ZIP", about: _("The same tables, a file for each.") },
  {
    name: "geopackage",
    title: "GeoPackage",
    format: "GPKG",
    about: _("Sheets, points, residuals, seams and defects, for a GIS."),
  },
  {
    name: "metadata",
    title: _("Metadata"),
    format: "XML, ZIP",
    about: _("ISO 19139, with the quality measures, for every sheet."),
  },
];

export const OF_A_SHEET: Kind[] = [
  {
    name: "records",
    title: _("Sheet record"),
    format: "PDF",
    about: _("Its extent, production, accuracy and decision."),
  },
  {
    name: "metadata",
    title: _("Metadata"),
    format: "XML",
    about: _("ISO 19139, with the quality measures."),
  },
  {
    name: "map_sheet",
    title: _("Printed map sheet"),
    format: "PDF",
    about: _("At true scale, with grid, frame and marginal notes."),
    Options: PrintOptions,
    optionsFrom: (fields) => ({
      scale: fields.number("scale") ?? undefined,
      dpi: fields.number("dpi") ?? undefined,
      interval_m: fields.number("interval_m") ?? undefined,
      contours: fields.text("contours"),
    }),
  },
];

function PrintOptions(): VNode {
  const automatic = { placeholder: _("automatic"), numeric: true };
  const colours: [string, string][] = [
    ["auto", _("automatic")],
    ["white", _("white")],
    ["yellow", _("yellow")],
    ["brown", _("brown")],
    ["black", _("black")],
    ["none", _("no contours")],
  ];
  return (
    <details>
      <summary>{_("Scale, resolution and contours")}</summary>
      <div class="inline">
        <Input label={_("Scale, 1:")} name="scale" {...automatic} />
        <Input label={_("Resolution (dpi)")} name="dpi" {...automatic} />
        <Select label={_("Colour of the contours")} name="contours" options={colours} />
        <Input label={_("Contour interval (m)")} name="interval_m" {...automatic} />
      </div>
    </details>
  );
}
