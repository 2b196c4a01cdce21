/** The source images: sending, listing and removing them. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { getAll, send } from "../../api/client";
import { useResource } from "../../api/resource";
import { Badge } from "../../components/Badge";
import { LongList } from "../../components/LongList";
import { messageOf, showNotice } from "../../components/Notice";
import { moment, number, percent } from "../../format";
import { _, ngettext } from "../../i18n";
import { chosenOf, type Group, groupsOf } from "../files/sorting";
import { sendFile } from "../files/transfer";
import type { Review } from "../review";
import type { Source, useWork } from "./api";

export function Sources({ review, work }: { review: Review; work: ReturnType<typeof useWork> }): VNode {
  const { delivery, project } = review;
  const base = `deliveries/${delivery.id}/`;
  const { value: sources = [], reload } = useResource<Source[]>(getAll, `${base}sources/`, work.revision);
  const [sending, setSending] = useState("");
  const [problems, setProblems] = useState<string[]>([]);

  async function sendOne(group: Group): Promise<void> {
    const progress = (share: number): void => setSending(`${group.path}: ${percent(share, 0)}`);
    progress(0);
    const uploads = [await sendFile(base, group, progress, "source")];
    for (const sidecar of group.sidecars) uploads.push(await sendFile(base, sidecar, undefined, "source"));
    const wanted = uploads.filter((upload) => upload.wanted);
    await send("POST", `${base}source-hand-ins/`, { uploads: wanted.map((upload) => upload.id) });
    await work.reload();
  }
  async function sendAll(groups: Group[]): Promise<void> {
    setProblems([]);
    for (const group of groups)
      await sendOne(group).catch((error) => setProblems((last) => [...last, messageOf(error)]));
    setSending("");
  }
  async function remove({ id, name }: Source): Promise<void> {
    if (!confirm(_("Remove %(file)s and the patches marked on it?", { file: name }))) return;
    await send("DELETE", `sources/${id}/`);
    await Promise.all([reload(), work.reload(), review.refresh()]);
  }

  const removes = (source: Source): boolean =>
    !delivery.signed_off && (!(source.patches || source.failed_against) || project.rights.includes("review"));
  return (
    <section aria-label={_("Source images")}>
      <div class="spread">
        <h2>{_("Source images: %(n)s", { n: sources.length })}</h2>
        {project.rights.includes("deliver") && !delivery.signed_off && (
          <label class="button">
            {_("Add source images")}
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
        )}
      </div>
      <small>
        {_(
          "Contrast and noise are judged against the images that the sheets were made from. A georeferenced one is compared automatically; choose its world file with it. On a raw photo a reviewer marks patches, from the sheet's page.",
        )}
      </small>
      <div class="doings" role="status">
        {sending && <Badge of="incomplete" text={sending} />}
        {problems.map((text) => (
          <Badge key={text} of="fail" text={text} />
        ))}
        {work.value?.jobs.map((job) => (
          <Badge
            key={job.id}
            of={job.error ? "fail" : "incomplete"}
            text={job.error ?? _("Reading %(file)s", { file: job.file_name })}
          />
        ))}
      </div>
      <LongList
        label={_("Source images")}
        items={sources}
        nameOf={(source) => source.name}
        row={(source) => (
          <li key={source.id} class="row tall">
            <span class="name">{source.name}</span>
            <span class="tag">{source.bounds ? _("Georeferenced") : _("Raw photo")}</span>
            {removes(source) && (
              <button type="button" class="quiet" onClick={() => remove(source).catch(showNotice)}>
                {_("Remove")}
              </button>
            )}
            <small>
              {[
                `${number(source.width)} × ${number(source.height)} px`,
                source.patches && ngettext("%(n)s patch", "%(n)s patches", source.patches),
                source.failed_against && _("a sheet has failed against it"),
                source.user,
                moment(source.created_at),
              ]
                .filter(Boolean)
                .join(" · ")}
            </small>
          </li>
        )}
      />
    </section>
  );
}
