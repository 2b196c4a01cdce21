/** Sending one group of files in chunks. While the server cannot be reached, it waits and tries again. */
import { type DetailedError, Upload as TusUpload } from "tus-js-client";
import { apiUrl, parse, send, Unreachable } from "../../api/client";
import type { Upload } from "../../api/files";
import { boot } from "../../boot";
import type { Chosen, Group } from "./sorting";

const CHUNK_BYTES = 8 * 1024 ** 2;
const RETRY_MS = 2000;
const OUT_OF_STEP = 409;

export type Outcome = "sent" | "known" | "passed over";

export interface Watcher {
  progress: (share: number) => void;
  stalled: () => void;
}

export async function sendGroup(base: string, group: Group, watcher: Watcher): Promise<Outcome> {
  for (;;) {
    try {
      return await attempt(base, group, watcher);
    } catch (error) {
      if (!(error instanceof Unreachable)) throw error;
      watcher.stalled();
      await new Promise((resume) => window.setTimeout(resume, RETRY_MS));
    }
  }
}

async function attempt(base: string, group: Group, { progress }: Watcher): Promise<Outcome> {
  const main = await sendFile(base, group, progress);
  if (!main.wanted) return "passed over";
  const uploads = [main];
  for (const sidecar of group.sidecars) uploads.push(await sendFile(base, sidecar));
  await send("POST", `${base}hand-ins/`, { uploads: uploads.map((upload) => upload.id) });
  return main.job && !group.sidecars.length ? "known" : "sent";
}

/** A file with a `purpose` is no sheet, and is handed in where that purpose is served. */
export async function sendFile(
  base: string,
  { file, path }: Chosen,
  progress?: Watcher["progress"],
  purpose: "" | "source" | "terrain" | "reference" = "",
): Promise<Upload> {
  const facts = { path, size_bytes: file.size, modified: file.lastModified, purpose };
  const upload = await send<Upload>("POST", `${base}uploads/`, facts);
  if (!upload.wanted || upload.received_bytes === file.size) return upload;
  await new Promise((onSuccess, fail) => {
    new TusUpload(file, {
      uploadUrl: apiUrl(`uploads/${upload.id}/`),
      headers: { "X-CSRFToken": boot.csrf },
      chunkSize: CHUNK_BYTES,
      retryDelays: null,
      storeFingerprintForResuming: false,
      onProgress: (sent, all) => progress?.(sent / all),
      onSuccess,
      onError: (error) => causeOf(error as DetailedError, file).catch(fail),
    }).start();
  });
  return upload;
}

async function causeOf(error: DetailedError, file: File): Promise<never> {
  // A file that was changed or taken away fails as a lost connection does.
  await file.slice(0, 1).arrayBuffer();
  const response = error.originalResponse;
  if (response && response.getStatus() !== OUT_OF_STEP) parse(response.getStatus(), response.getBody());
  throw new Unreachable();
}
