/** The agency's documents: dashboards, history, invitations, sign-offs, and actions on many sheets. */
import { send } from "./client";
import type { Outline, Role, Status, Verdict } from "./types";

export interface ProjectFigures {
  id: number;
  name: string;
  counts: Record<Status, number>;
  overdue: number;
  accepted_m2: number;
  ordered_m2: number | null;
  accepted_of_ordered_m2: number | null;
}

export type Day = Record<Status, number> & { date: string };

export interface Cause {
  kind: "check" | "defect" | "reason";
  name: string;
  title: string;
  sheets: number;
}

export interface Workload {
  username: string;
  waiting: number;
  overdue: number;
  accepted: number;
  rejected: number;
  measurements: number;
  observations: number;
}

interface Overdue {
  id: number;
  project: number;
  name: string;
  due: string;
}

export interface Summary {
  projects: ProjectFigures[];
  counts: Record<Status, number>;
  accepted_m2: number;
  unassigned: number;
  progress: Day[];
  causes: Cause[];
  reviewers: Workload[];
  overdue: number;
  overdue_sheets: (Overdue & { delivery: number; assignee: string | null })[];
  overdue_deliveries: Overdue[];
}

export interface SketchedSheet extends Pick<Outline, "name" | "outline"> {
  id: number | null;
  delivery: number | null;
  status: Status | "missing";
}

export interface HistoryEntry {
  id: number;
  created_at: string;
  user: string | null;
  sentence: string;
  note: string;
  delivery: number | null;
  version: number | null;
}

export interface HistoryPage {
  next: string | null;
  previous: string | null;
  results: HistoryEntry[];
}

export interface HistoryFilters {
  users: string[];
  subjects: Record<string, string>;
}

export interface Invitation {
  id: number;
  email: string;
  role: Role;
  state: "open" | "accepted" | "revoked" | "expired";
  expires_at: string;
}

export interface NewInvitation extends Invitation {
  link: string;
  mailed: boolean | null;
}

export interface SignOff {
  id: number;
  user: string;
  created_at: string;
  waiver: string;
  reopening: { user: string; created_at: string; reason: string } | null;
}

export interface Readiness {
  obstacles: string[];
  blocking: string[];
  worsened: Pick<Outline, "id" | "name">[];
  state_token: string;
}

export interface SheetState {
  id: number;
  status: Status;
  verdict: Verdict;
  blocking: string[];
  state_token: string;
}

export interface Batch {
  done: number[];
  refused: { id: number; name: string; detail: string }[];
}

export const BATCH_SIZE = 200;

/** `onProgress` gets the account so far, which is all there is if a later request fails. */
export async function sendInBatches(
  path: string,
  versions: unknown[],
  body: object,
  onProgress: (batch: Batch) => void,
): Promise<void> {
  let all: Batch = { done: [], refused: [] };
  for (let start = 0; start < versions.length; start += BATCH_SIZE) {
    const part = await send<Batch>("POST", path, {
      ...body,
      versions: versions.slice(start, start + BATCH_SIZE),
    });
    all = { done: [...all.done, ...part.done], refused: [...all.refused, ...part.refused] };
    onProgress(all);
  }
}
