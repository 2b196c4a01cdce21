import type { Check } from "../../api/types";

export interface Field {
  key: string;
  kind: "text" | "number" | "count" | "scale" | "flag" | "choice" | "day" | "documents";
  label: string;
  unit: string;
  least: number;
  most: number;
  choices: Record<string, string>;
}

export interface Group {
  title: string;
  fields: Field[];
}

export interface Photo {
  name: string;
  date: string;
  sheets: string[];
}

export type Value = string | number | boolean | string[] | null;

export interface Standing {
  record: Record<string, Value> & { photos: Photo[] };
  stated_at: string | null;
  stated_by: string | null;
  checks: (Check & { sheets: string[] })[];
  required_documents: string[];
  source_photos: number | null;
  sheets_without_photos: string[];
  waiting: string[];
  warnings: string[];
  form: Group[];
}
