/** The production record, to fill in. */
import type { VNode } from "preact";
import { type Fields, Form, Input, Select } from "../../components/Form";
import { _ } from "../../i18n";
import { isNumeric, labelOf, numberIn } from "./fields";
import type { Field, Photo, Standing, Value } from "./types";

const NONE_HANDED_OVER = "no-documents";

const photoLines = (photos: Photo[]): string =>
  photos.map(({ name, date, sheets }) => [name, date, sheets.join(", ")].join("; ")).join("\n");

/** Rows copied from a spreadsheet come with tabs. */
const photosIn = (lines: string): Photo[] =>
  lines
    .split("\n")
    .filter((line) => line.trim())
    .map((line) => {
      const [name = "", date = "", ...sheets] = line.split(/[\t;]/.test(line) ? /[\t;]/ : ",");
      return { name, date, sheets };
    });

function typedIn(fields: Fields, field: Field): Value {
  if (isNumeric(field)) return numberIn(field, fields.text(field.key));
  if (field.kind !== "documents") return fields.text(field.key) || null;
  const ticked = Object.keys(field.choices).filter((code) => fields.checked(`documents.${code}`));
  return ticked.length || fields.checked(NONE_HANDED_OVER) ? ticked : null;
}

interface Props {
  standing: Standing;
  onSave: (record: object) => Promise<void>;
  onCancel: () => void;
}

export function RecordForm({ standing, onSave, onCancel }: Props): VNode {
  const { record, form, required_documents: required } = standing;
  const listed = photoLines(record.photos);

  async function save(fields: Fields): Promise<void> {
    const items = form.flatMap((group) => group.fields).map((field) => [field.key, typedIn(fields, field)]);
    const lines = fields.text("photos");
    const photos = lines === listed.trim() ? record.photos : photosIn(lines);
    await onSave({ ...Object.fromEntries(items), photos });
  }
  return (
    <Form class="record-form" onSubmit={save}>
      <div class="scroll">
        <section>
          <p class="muted">{_("State what you know. A rule whose items are left empty is not judged.")}</p>
        </section>
        {form.map(({ title, fields }) => (
          <section key={title}>
            <fieldset class="field-grid">
              <legend>{title}</legend>
              {fields.map((field) =>
                field.kind === "documents" ? (
                  <Documents key={field.key} field={field} value={record[field.key]} required={required} />
                ) : (
                  <Item key={field.key} field={field} value={record[field.key] ?? null} />
                ),
              )}
            </fieldset>
          </section>
        ))}
        <section class="field">
          <label>
            <span>{_("Photos used, one in each line")}</span>
            <textarea name="photos" rows={6} defaultValue={listed} placeholder="3-0412; 2024-05-31; A1, A2" />
          </label>
          <small>
            {_("Name; date; the sheets that it was used for. Rows of a spreadsheet can be pasted.")}
          </small>
        </section>
      </div>
      <div class="actions">
        <button type="submit" class="primary">
          {_("Save the record")}
        </button>
        <button type="button" onClick={onCancel}>
          {_("Cancel")}
        </button>
      </div>
    </Form>
  );
}

function Item({ field, value }: { field: Field; value: Value }): VNode {
  const named = { label: labelOf(field), name: field.key };
  if (field.kind === "flag" || field.kind === "choice") {
    const choices = field.kind === "flag" ? { true: _("Yes"), false: _("No") } : field.choices;
    const options = Object.entries({ "": _("Not stated"), ...choices });
    return <Select {...named} options={options} initial={String(value ?? "")} />;
  }
  const initial = typeof value === "number" || typeof value === "string" ? value : null;
  const type = field.kind === "day" ? "date" : undefined;
  return <Input {...named} initial={initial} numeric={isNumeric(field)} type={type} />;
}

function Documents({ field, value, required }: { field: Field; value?: Value; required: string[] }): VNode {
  const handed = Array.isArray(value) ? value : null;
  return (
    <div class="documents">
      {Object.entries(field.choices).map(([code, label]) => (
        <label key={code} class="tick">
          <input type="checkbox" name={`documents.${code}`} defaultChecked={handed?.includes(code)} />
          {label}
          {required.includes(code) && <span class="tag">{_("required")}</span>}
        </label>
      ))}
      <label class="tick">
        <input type="checkbox" name={NONE_HANDED_OVER} defaultChecked={handed?.length === 0} />
        {_("None is handed over")}
      </label>
    </div>
  );
}
