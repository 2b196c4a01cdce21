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
}
