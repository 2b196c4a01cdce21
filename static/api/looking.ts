/** The queue, and what has been seen of a sheet. */
import { get } from "./client";
import type { Bounds, Position, Status, Verdict } from "./types";

export type Scope = "mine" | "unassigned";

export interface QueuedSheet {
  id: number;
  name: string;
  number: number;
  project: number;
  project_name: string;
  delivery: number;
  delivery_name: string;
  status: Status;
  verdict: Verdict;
  faults: string[];
  due: string | null;
  overdue: boolean;
  seen_share: number;
  bounds: Bounds;
  pixel: number;
  layer: string;
  imagery_revision: string;
}

export interface QueuePage {
  count: number;
  next: string | null;
  results: QueuedSheet[];
}

export const getQueue = (query: string): Promise<QueuePage> => get(`queue/?${query}`);

export interface Area {
  coordinates: Position[][][];
}

export interface Screen {
  centre: Position;
  seen: boolean;
}

export interface Stop {
  id: number;
  name: string;
  description: string;
  area: Area;
  seen: boolean;
  screens: Screen[];
}

export interface Tour {
  seen_share: number;
  required_share: number;
  seen: Area;
  seen_by: string[];
  screens: Screen[];
  stops: Stop[];
}

export interface StopList {
  id: number;
  name: string;
  count: number;
}

export interface WorkLeft {
  points: number;
  points_left: number;
  edges: number;
  edges_left: number;
  findings: number;
  findings_left: number;
  inspecting: boolean;
}
