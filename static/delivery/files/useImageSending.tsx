/** Sending images that are no sheets, each with its sidecars, and showing how that goes. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { send } from "../../api/client";
import type { Job } from "../../api/files";
import { Badge } from "../../components/Badge";
import { messageOf } from "../../components/Notice";
import { percent } from "../../format";
import { _ } from "../../i18n";
import { chosenOf, type Group, groupsOf } from "./sorting";
import { sendFile } from "./transfer";

interface Sending {
  chooser: (label: string) => VNode;
  /** With the jobs that are reading a file, or have refused one. */
  doings: (jobs: Pick<Job, "id" | "error" | "file_name">[] | undefined) => VNode;
}

export function useImageSending(
  base: string,
  purpose: "source" | "reference",
  onHandedIn: () => Promise<void>,
): Sending {
  const [sending, setSending] = useState("");
  const [problems, setProblems] = useState<string[]>([]);

  async function sendOne(group: Group): Promise<void> {
    const progress = (share: number): void => setSending(`${group.path}: ${percent(share, 0)}`);
    progress(0);
    const uploads = [await sendFile(base, group, progress, purpose)];
    for (const sidecar of group.sidecars) uploads.push(await sendFile(base, sidecar, undefined, purpose));
    const wanted = uploads.filter((upload) => upload.wanted);
    await send("POST", `${base}${purpose}-hand-ins/`, { uploads: wanted.map((upload) => upload.id) });
    await onHandedIn();
  }
  async function sendAll(groups: Group[]): Promise<void> {
    setProblems([]);
    for (const group of groups)
      await sendOne(group).catch((error) => setProblems((last) => [...last, messageOf(error)]));
    setSending("");
  }

  return {
    chooser: (label) => (
      <label class="button">
        {label}
        <input
          type="file"
          multiple
          disabled={Boolean(sending)}
          onChange={({ currentTarget: input }) => {
            void sendAll(groupsOf(chosenOf(input.files ?? [])));
            input.value = "";
          }}
        />
      </label>
    ),
    doings: (jobs) => (
      <div class="doings" role="status">
        {sending && <Badge of="incomplete" text={sending} />}
        {problems.map((text) => (
          <Badge key={text} of="fail" text={text} />
        ))}
        {jobs?.map((job) => (
          <Badge
            key={job.id}
            of={job.error ? "fail" : "incomplete"}
            text={job.error ?? _("Reading %(file)s", { file: job.file_name })}
          />
        ))}
      </div>
    ),
  };
}
