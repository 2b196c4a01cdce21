/** The error budget. The server computes it, and the address holds the inputs. */
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { get } from "../api/client";
import { boot, pageUrl } from "../boot";
import { messageOf } from "../components/Notice";
import { labelOf, numberIn } from "../delivery/production/fields";
import type { Field, Group } from "../delivery/production/types";
import { typed } from "../format";
import { _ } from "../i18n";
import { Results } from "./Results";
import type { Budget } from "./types";

const TYPING_PAUSE_MS = 150;

const { source, form = [] } = boot as { source?: { id: number; name: string } | null; form?: Group[] };
const FIELDS = form.flatMap((group) => group.fields);
const PATH = source ? `deliveries/${source.id}/error-budget/` : "error-budget/";

type Texts = Record<string, string>;

function textsOf(values: Record<string, string | number | null>): Texts {
  const text = (field: Field, value: string | number | null | undefined): string =>
    field.kind === "choice" || !Number(value) ? String(value ?? "") : typed(Number(value));
  return Object.fromEntries(
    FIELDS.filter(({ key }) => key in values).map((field) => [field.key, text(field, values[field.key])]),
  );
}

/** An empty field is sent only where it clears what the delivery would fill in. */
function queryOf(texts: Texts, prefilled: Texts): URLSearchParams {
  const query = new URLSearchParams();
  for (const field of FIELDS) {
    const text = texts[field.key];
    const value = text && (field.kind === "choice" ? text : numberIn(field, text));
    if (value || value === 0) query.set(field.key, String(value));
    else if (text !== undefined && prefilled[field.key]) query.set(field.key, "");
  }
  return query;
}

export function Calculator(): VNode {
  const [prefilled, setPrefilled] = useState<Texts>();
  const [own, setOwn] = useState(() => textsOf(Object.fromEntries(new URLSearchParams(location.search))));
  const [budget, setBudget] = useState<Budget>();
  const [problem, setProblem] = useState("");
  const texts = { ...prefilled, ...own };
  const refuse = (error: unknown): void => setProblem(messageOf(error));

  useEffect(() => void get<Budget>(PATH).then(({ inputs }) => setPrefilled(textsOf(inputs)), refuse), []);
  useEffect(() => {
    if (!prefilled) return;
    let wanted = true;
    async function compute(from: Texts): Promise<void> {
      const query = queryOf({ ...from, ...own }, from);
      history.replaceState(null, "", `?${source ? `delivery=${source.id}&` : ""}${query}`);
      const computed = await get<Budget>(`${PATH}?${query}`);
      if (!wanted) return;
      setBudget(computed);
      setProblem("");
    }
    const start = (): void => void compute(prefilled).catch((error) => wanted && refuse(error));
    const timer = window.setTimeout(start, budget ? TYPING_PAUSE_MS : 0);
    return () => {
      wanted = false;
      window.clearTimeout(timer);
    };
  }, [prefilled, own]);

  // What the server assumes for an empty field, or works out from the others.
  const assumed: Record<string, number | null> = {
    ...budget?.frame,
    scale: budget?.scale ?? null,
    allowed_shift_mm: budget?.needs.allowed_shift_mm ?? null,
    building_radius_mm: budget?.frame.radius_mm ?? null,
  };
  return (
    <div class="page budget">
      <header>
        <div class="spread">
          <h1>{_("Error budget")}</h1>
          <button type="button" onClick={() => setOwn({})}>
            {source ? _("Back to the record's values") : _("Clear")}
          </button>
        </div>
        <p class="muted">
          {source ? (
            <a href={pageUrl(`deliveries/${source.id}/production/`)}>{source.name}</a>
          ) : (
            _("How far each error of the photos and the terrain model moves a point of the orthophoto.")
          )}
        </p>
      </header>
      <form class="stack" autocomplete="off" onSubmit={(event) => event.preventDefault()}>
        {form.map(({ title, fields }) => (
          <fieldset key={title} class="card field-grid">
            <legend>{title}</legend>
            {fields.map((field) => (
              <Entry
                key={field.key}
                field={field}
                text={texts[field.key] ?? ""}
                assumed={assumed[field.key]}
                onChange={(text) => setOwn((last) => ({ ...last, [field.key]: text }))}
              />
            ))}
          </fieldset>
        ))}
      </form>
      <div class="stack results">
        {problem ? (
          <p class="problem" role="alert">
            {problem}
          </p>
        ) : (
          budget && <Results budget={budget} />
        )}
      </div>
    </div>
  );
}

interface EntryProps {
  field: Field;
  text: string;
  assumed?: number | null;
  onChange: (text: string) => void;
}

function Entry({ field, text, assumed, onChange }: EntryProps): VNode {
  const choices = field.key === "profile" ? field.choices : { "": _("Not stated"), ...field.choices };
  return (
    <div class="field">
      <label for={field.key}>
        <span>{labelOf(field)}</span>
      </label>
      {field.kind === "choice" ? (
        <select id={field.key} value={text} onChange={(event) => onChange(event.currentTarget.value)}>
          {Object.entries(choices).map(([code, label]) => (
            <option key={code} value={code}>
              {label}
            </option>
          ))}
        </select>
      ) : (
        <input
          id={field.key}
          type="text"
          inputMode="decimal"
          value={text}
          placeholder={assumed ? typed(Number(assumed.toFixed(1))) : undefined}
          onInput={(event) => onChange(event.currentTarget.value)}
        />
      )}
    </div>
  );
}
