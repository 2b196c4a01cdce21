/** Sending files one after another, and following their jobs. It goes on while other tabs are open. */
import { useEffect, useRef, useState } from "preact/hooks";
import { get, getAll } from "../../api/client";
import type { Job, Upload } from "../../api/files";
import { usePolling, useResource } from "../../api/resource";
import { messageOf } from "../../components/Notice";
import { _ } from "../../i18n";
import { type Chosen, type Group, groupsOf } from "./sorting";
import { sendGroup } from "./transfer";

const WHILE_WORKING_MS = 500;
const WHILE_IDLE_MS = 15000;

export interface Transfer {
  key: number;
  path: string;
  share: number;
  stalled?: boolean;
  error?: string;
}

export interface Uploads {
  transfers: Transfer[];
  /** On the server, and taken by no job: broken off, or waiting for something. */
  held: Upload[];
  counts: Record<Job["state"], number>;
  /** Changes when a job may have come. */
  revision: string;
  /** Files that needed no sending. */
  skipped: { known: string[]; "passed over": string[] };
  add: (files: Chosen[]) => void;
  reload: () => Promise<unknown>;
}

export const unfinished = (job: Job): boolean => job.state === "queued" || job.state === "running";

const NO_JOBS = { queued: 0, running: 0, done: 0, failed: 0 };
export const paceOf = ({ queued, running }: Uploads["counts"]): number =>
  queued + running ? WHILE_WORKING_MS : WHILE_IDLE_MS;

export function useUploads(base: string, onJobEnded: () => Promise<void>): Uploads {
  const [transfers, setTransfers] = useState<Transfer[]>([]);
  const [skipped, setSkipped] = useState<Uploads["skipped"]>({ known: [], "passed over": [] });
  const queue = useRef(Promise.resolve());
  const lastKey = useRef(0);
  const { value: counts = NO_JOBS, reload: reloadJobs } = useResource<Uploads["counts"]>(
    get,
    `${base}job-counts/`,
  );
  const held = useResource<Upload[]>(getAll, `${base}uploads/`);
  const reload = (): Promise<unknown> => Promise.all([reloadJobs(), held.reload()]);
  const ended = counts.done + counts.failed;
  usePolling(reloadJobs, paceOf(counts));
  useEffect(() => void (ended && onJobEnded()), [ended, onJobEnded]);
  useWarningOnLeaving(transfers.some((transfer) => !transfer.error));

  async function run(group: Group, key: number): Promise<void> {
    const update = (change: Partial<Transfer>): void =>
      setTransfers((all) => all.map((each) => (each.key === key ? { ...each, ...change } : each)));
    try {
      const outcome = await sendGroup(base, group, {
        progress: (share) => update({ share, stalled: false }),
        stalled: () => update({ stalled: true }),
      });
      if (outcome === "sent") await reload();
      else setSkipped((all) => ({ ...all, [outcome]: [...all[outcome], group.file.name] }));
      setTransfers((all) => all.filter((each) => each.key !== key));
    } catch (error) {
      update({ error: messageOf(error) });
    }
  }

  function add(files: Chosen[]): void {
    const added = groupsOf(files).map((group): Transfer => {
      const key = ++lastKey.current;
      if (!group.twin) queue.current = queue.current.then(() => run(group, key));
      const error = group.twin ? _("Another of these files has the same sheet name. Rename one.") : undefined;
      return { key, path: group.path, share: 0, error };
    });
    const again = new Set(added.map((transfer) => transfer.path));
    setTransfers((all) => [...all.filter((each) => !(each.error && again.has(each.path))), ...added]);
  }

  const moving = new Set(transfers.map((transfer) => transfer.path));
  const resting = held.value?.filter((upload) => !moving.has(upload.path)) ?? [];
  return { transfers, held: resting, counts, revision: JSON.stringify(counts), skipped, add, reload };
}

function useWarningOnLeaving(active: boolean): void {
  useEffect(() => {
    const warn = (event: Event): void => event.preventDefault();
    if (active) window.addEventListener("beforeunload", warn);
    return () => window.removeEventListener("beforeunload", warn);
  }, [active]);
}
