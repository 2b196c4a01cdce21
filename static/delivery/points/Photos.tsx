/** Field photos: showing a point's own, and sending any number. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { apiUrl, send, Unreachable } from "../../api/client";
import type { CheckPoint, Photo, PhotoOutcome } from "../../api/points";
import type { Project } from "../../api/types";
import { LongList } from "../../components/LongList";
import { messageOf, showNotice } from "../../components/Notice";
import { _, ngettext } from "../../i18n";

export const photoUrl = (photo: Photo): string => apiUrl(`point-photos/${photo.id}/`);

interface Props {
  project: Project;
  onChange: () => Promise<void>;
}

export function Photos({ project, point, onChange }: Props & { point: CheckPoint }): VNode {
  function remove(photo: Photo): void {
    if (!window.confirm(_("Remove the photo %(file)s?", { file: photo.name }))) return;
    send("DELETE", `point-photos/${photo.id}/`).then(onChange).catch(showNotice);
  }
  return (
    <>
      <div class="photos">
        {point.photos.map((photo) => (
          <figure key={photo.id}>
            <a href={photoUrl(photo)} target="_blank" rel="noreferrer">
              <img src={photoUrl(photo)} alt={_("Field photo of %(point)s", { point: point.name })} />
            </a>
            <figcaption class="spread muted">
              <span>{photo.name}</span>
              <button
                type="button"
                class="quiet"
                aria-label={_("Remove the photo %(file)s", { file: photo.name })}
                onClick={() => remove(photo)}
              >
                ×
              </button>
            </figcaption>
          </figure>
        ))}
      </div>
      <PhotoUpload project={project} point={point} onChange={onChange} />
    </>
  );
}

/** Without a `point`, each file's name tells its point. */
export function PhotoUpload({ project, point, onChange }: Props & { point?: CheckPoint }): VNode {
  const [state, setState] = useState<{ total: number; added: number; refused: string[]; busy: boolean }>();

  async function upload(files: File[]): Promise<void> {
    let now = { total: files.length, added: 0, refused: [] as string[], busy: true };
    for (const file of files) {
      setState(now);
      const body = new FormData();
      body.set("files", file);
      if (point) body.set("point", String(point.id));
      try {
        const { added, refused } = await send<PhotoOutcome>(
          "POST",
          `projects/${project.id}/point-photos/`,
          body,
        );
        now = { ...now, added: now.added + added.length, refused: [...now.refused, ...refused] };
      } catch (error) {
        now = { ...now, refused: [...now.refused, `${file.name}: ${messageOf(error)}`] };
        if (error instanceof Unreachable) break;
      }
    }
    await onChange().catch(showNotice);
    setState({ ...now, busy: false });
  }

  return (
    <div class="photo-upload">
      <label class={point ? "muted" : "button"}>
        {point ? _("Add a photo") : _("Choose photos")}
        <input
          type="file"
          accept="image/jpeg,image/png,image/webp"
          multiple
          disabled={state?.busy}
          onChange={({ currentTarget: input }) => {
            if (input.files?.length) void upload([...input.files]);
            input.value = "";
          }}
        />
      </label>
      <span role="status" class="muted">
        {state && _("Photos added: %(added)s of %(total)s", { added: state.added, total: state.total })}
      </span>
      {state && state.refused.length > 0 && (
        <div class="problem">
          <LongList
            label={ngettext("%(n)s refused photo", "%(n)s refused photos", state.refused.length)}
            items={state.refused}
            nameOf={(text) => text}
            row={(text) => <li key={text}>{text}</li>}
          />
        </div>
      )}
    </div>
  );
}
