/** Sending files one after another, and following their jobs. It goes on while other tabs are open. */
import { useEffect, useRef, useState } from "preact/hooks";
import { getAll, upload } from "../../api/client";
import { usePolling, useResource } from "../../api/resource";
import type { Job } from "../../api/types";
import { messageOf } from "../../components/Notice";
import { _ } from "../../i18n";
import { sortFiles, stemOf } from "./sorting";

const WHILE_WORKING_MS = 500;
const WHILE_IDLE_MS = 15000;

export interface Transfer {
  key: number;
  name: string;
  share: number;
  error?: string;
}

export interface Uploads {
  transfers: Transfer[];
  jobs: Job[];
  add: (files: File[], tableOptions: Record<string, string>) => void;
}

export const unfinished = (job: Job): boolean => job.state === "queued" || job.state === "running";

export function useUploads(base: string, onJobEnded: () => Promise<void>): Uploads {
  const [transfers, setTransfers] = useState<Transfer[]>([]);
  const queue = useRef(Promise.resolve());
  const lastKey = useRef(0);
  const { value: jobs = [], reload } = useResource<Job[]>(getAll, `${base}jobs/`);
  const ended = jobs.filter((job) => !unfinished(job)).length;
  usePolling(reload, ended < jobs.length ? WHILE_WORKING_MS : WHILE_IDLE_MS);
  useEffect(() => void (ended && onJobEnded()), [ended, onJobEnded]);
  useWarningOnLeaving(transfers.some((transfer) => !transfer.error));

  function list(file: File, error?: string): number {
    const key = ++lastKey.current;
    setTransfers((all) => [...all, { key, name: file.name, share: 0, error }]);
    return key;
  }

  function enqueue(path: string, file: File, fields: [string, string | File][]): void {
    const key = list(file);
    const update = (change: Partial<Transfer>): void =>
      setTransfers((all) => all.map((each) => (each.key === key ? { ...each, ...change } : each)));
    const form = new FormData();
    for (const [name, value] of [["file", file] as const, ...fields]) form.append(name, value);
    queue.current = queue.current.then(async () => {
      try {
        await upload(base + path, form, (share) => update({ share }));
        await reload();
        setTransfers((all) => all.filter((each) => each.key !== key));
      } catch (error) {
        update({ error: messageOf(error) });
      }
    });
  }

  function add(files: File[], tableOptions: Record<string, string>): void {
    const { sheets, tables, strays } = sortFiles(files);
    const names = new Set<string>();
    for (const { file, sidecars } of sheets) {
      if (names.has(stemOf(file)))
        list(file, _("Another of these files has the same sheet name. Rename one."));
      else
        enqueue(
          "sheet-uploads/",
          file,
          sidecars.map((sidecar) => ["sidecars", sidecar]),
        );
      names.add(stemOf(file));
    }
    // After the sheets, whose footprints settle which column is easting.
    for (const file of tables) enqueue("point-uploads/", file, Object.entries(tableOptions));
    for (const file of strays) list(file, _("This file belongs to an image. Drop the two together."));
  }

  return { transfers, jobs, add };
}

function useWarningOnLeaving(active: boolean): void {
  useEffect(() => {
    const warn = (event: Event): void => event.preventDefault();
    if (active) window.addEventListener("beforeunload", warn);
    return () => window.removeEventListener("beforeunload", warn);
  }, [active]);
}
