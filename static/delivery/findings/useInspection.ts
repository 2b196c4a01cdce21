import { get } from "../../api/client";
import type { Inspection } from "../../api/findings";
import { type Resource, usePolling, useResource } from "../../api/resource";

const WHILE_INSPECTING_MS = 2500;
const WHILE_IDLE_MS = 8000;

/** How far the inspection of a delivery, or of one of its sheets, has come. It follows the job. */
export function useInspection(delivery: number, revision: string, sheet?: number): Resource<Inspection> {
  const path = `deliveries/${delivery}/inspection/${sheet ? `?sheet=${sheet}` : ""}`;
  const inspection = useResource<Inspection>(get, path, revision);
  const working = typeof inspection.value?.progress === "number";
  usePolling(inspection.reload, working ? WHILE_INSPECTING_MS : WHILE_IDLE_MS);
  return inspection;
}
