/** The files of seamlines and of forest zones. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { getAll, send } from "../../api/client";
import { useResource } from "../../api/resource";
import type { ForestZone, SeamlineFile } from "../../api/seams";
import { Badge } from "../../components/Badge";
import { Form, Input, Select } from "../../components/Form";
import { LongList } from "../../components/LongList";
import { showNotice } from "../../components/Notice";
import { moment } from "../../format";
import { _, ngettext } from "../../i18n";
import type { Review } from "../review";

interface Props {
  review: Review;
  onChange: () => Promise<unknown>;
}

type Change = (method: string, path: string, body?: FormData) => Promise<void>;

function useChange(onChange: Props["onChange"]): [warnings: string[], change: Change] {
  const [warnings, setWarnings] = useState<string[]>([]);
  const change: Change = async (method, path, body) => {
    setWarnings([]);
    const answer = await send<{ warnings: string[] } | null>(method, path, body);
    await onChange();
    setWarnings(answer?.warnings ?? []);
  };
  return [warnings, change];
}

export function Seamlines({ review: { delivery, project }, onChange }: Props): VNode {
  const path = `deliveries/${delivery.id}/seamline-files/`;
  const { value: files = [], reload } = useResource<SeamlineFile[]>(getAll, path);
  const [warnings, change] = useChange(() => Promise.all([reload(), onChange()]));
  const count = files.reduce((sum, file) => sum + file.count, 0);
  const removes = (file: SeamlineFile): boolean =>
    !delivery.signed_off && (file.by_contractor || project.rights.includes("review"));
  const remove = ({ id, name }: SeamlineFile): unknown =>
    confirm(
      _("Remove the seamlines of %(file)s? Those that were observed or waived stay.", { file: name }),
    ) && change("DELETE", `seamline-files/${id}/`).catch(showNotice);
  return (
    <details class="imports">
      <summary>{_("Mosaic seamlines (%(n)s)", { n: count })}</summary>
      <LongList
        label={_("Files of seamlines")}
        items={files}
        nameOf={(file) => file.name}
        row={(file) => (
          <li key={file.id} class="row tall">
            <span class="name">{file.name}</span>
            {removes(file) && (
              <button type="button" class="quiet" onClick={() => remove(file)}>
                {_("Remove")}
              </button>
            )}
            <small>
              {ngettext("%(n)s seamline", "%(n)s seamlines", file.count)}
              {` · ${file.user} · ${moment(file.created_at)}`}
            </small>
            <Warnings texts={file.notes} />
          </li>
        )}
      />
      <Warnings texts={warnings.filter((text) => !files.some((file) => file.notes.includes(text)))} />
      {!delivery.signed_off && (
        <ShapesForm
          label={_("Seamlines, or polygons of the source images")}
          hint={_("A file replaces an earlier one of the same name.")}
          action={_("Import the seamlines")}
          onSend={(body) => change("POST", path, body)}
        />
      )}
    </details>
  );
}

export function Forests({ review: { project }, zones, onChange }: Props & { zones: ForestZone[] }): VNode {
  const path = `projects/${project.id}/forest-zones/`;
  const [warnings, change] = useChange(onChange);
  const reviews = project.rights.includes("review");
  const remove = (): unknown =>
    confirm(_("Remove the project's forest zones? Offsets in them will bind again.")) &&
    change("DELETE", path).catch(showNotice);
  return (
    <details class="imports">
      <summary>{_("Forest zones (%(n)s)", { n: zones.length })}</summary>
      <p class="muted">{_("Within these, in every delivery of the project, an offset only warns.")}</p>
      {zones[0] && (
        <div class="row tall">
          <span class="name">{zones[0].file_name}</span>
          {reviews && (
            <button type="button" class="quiet" onClick={remove}>
              {_("Remove")}
            </button>
          )}
        </div>
      )}
      <Warnings texts={warnings} />
      {reviews && (
        <ShapesForm
          label={_("Polygons of closed forest")}
          hint={_("A file replaces all earlier zones.")}
          action={_("Import the zones")}
          onSend={(body) => change("PUT", path, body)}
        />
      )}
    </details>
  );
}

function Warnings({ texts }: { texts: string[] }): VNode {
  return (
    <div class="warnings" role="status">
      {texts.map((text) => (
        <Badge key={text} of="warn" text={text} />
      ))}
    </div>
  );
}

interface FormProps {
  label: string;
  hint: string;
  action: string;
  onSend: (body: FormData) => Promise<void>;
}

function ShapesForm({ label, hint, action, onSend }: FormProps): VNode {
  const [busy, setBusy] = useState(false);
  async function submit(form: HTMLFormElement): Promise<void> {
    setBusy(true);
    await onSend(new FormData(form)).finally(() => setBusy(false));
    form.reset();
  }
  return (
    <Form onSubmit={(_fields, form) => submit(form)}>
      <div class="field">
        <label>
          <span>{label}</span>
          <input type="file" name="file" accept=".gpkg,.geojson,.json,.zip,.dxf" required />
        </label>
        <small>
          {_("GeoPackage, GeoJSON, zipped Shapefile or DXF.")} {hint}
        </small>
      </div>
      <div class="options">
        <Select
          label={_("Axis order")}
          name="axes"
          options={[
            ["", _("By the sheets")],
            ["easting_first", _("X is east")],
            ["northing_first", _("X is north")],
          ]}
        />
        <Input label={_("System, if not stated")} name="file_crs" placeholder={_("The project's")} />
        <Input label={_("DXF layers")} name="layers" />
      </div>
      <button type="submit">{busy ? _("Importing…") : action}</button>
    </Form>
  );
}
