/** The reader's own documents of a delivery. */
import { getAll, send } from "../api/client";
import { usePolling, useResource } from "../api/resource";
import type { KindName } from "./kinds";

const WHILE_WORKING_MS = 500;
const WHILE_IDLE_MS = 15000;

export interface Asked {
  kind: KindName;
  language: string;
  sheet: number | null;
  options?: object;
}

export interface Document extends Asked {
  id: number;
  sheet_name: string | null;
  state: "queued" | "running" | "done" | "failed";
  progress: number;
  error: string | null;
  notes: string[];
  created_at: string;
  draft: boolean;
  outdated: boolean;
  file_name: string;
  size_bytes: number | null;
}

export interface Documents {
  all: Document[];
  ask(asked: Asked): Promise<void>;
  remove(document: Document): Promise<void>;
}

export const underWay = ({ state }: Document): boolean => state === "queued" || state === "running";

export const askFor = (delivery: number, asked: Asked): Promise<Document> =>
  send("POST", `deliveries/${delivery}/documents/`, asked);

export function useDocuments(delivery: number): Documents {
  const { value: all = [], reload } = useResource<Document[]>(getAll, `deliveries/${delivery}/documents/`);
  usePolling(reload, all.some(underWay) ? WHILE_WORKING_MS : WHILE_IDLE_MS);
  return {
    all,
    ask: (asked) => askFor(delivery, asked).then(reload),
    remove: ({ id }) => send("DELETE", `documents/${id}/`).then(reload),
  };
}
