import type { Check, Decision, Delivery, Status } from "./types";

export interface Upload {
  id: number;
  path: string;
  size_bytes: number;
  received_bytes: number;
  wanted: boolean;
  waits_for: "" | "image" | "preview";
  job: number | null;
}

export interface Job {
  id: number;
  kind: string;
  file_name: string;
  state: "queued" | "running" | "done" | "failed";
  progress: number;
  error: string | null;
  notes: string[];
  /** A sheet's automatic checks as they stood when it arrived. */
  result: { version: number; failed: string[]; warned: string[] } | null;
  can_retry: boolean;
}

export interface FlightStanding {
  flown_from: string | null;
  flown_to: string | null;
  listed: number;
  sheets_with_own_dates: number;
  sheets_without_dates: string[];
  waiting: string[];
  warnings: string[];
}

export interface PastVersion {
  id: number;
  number: number;
  delivery: number;
  delivery_name: string;
  uploaded_by: string | null;
  created_at: string;
  current: boolean;
  published: boolean;
  status: Status;
  decisions: Omit<Decision, "checks">[];
}

export interface WorkItem extends Pick<Delivery, "id" | "name" | "due" | "signed_off" | "counts"> {
  project_name: string;
  to_redeliver: number;
  failing: number;
  undated: number;
  defects_to_answer: number;
  defects_to_verify: number;
}

export interface ReturnedSheet {
  id: number;
  name: string;
  status: Status;
  decision: Omit<Decision, "checks"> | null;
  failed_checks: Check[];
}
