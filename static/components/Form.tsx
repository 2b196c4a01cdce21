import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { parseNumber, typed } from "../format";
import { messageOf } from "./Notice";

/** A form's values, by the names of its fields. */
export interface Fields {
  text(name: string): string;
  number(name: string): number | null;
  checked(name: string): boolean;
}

export function fieldsOf(form: HTMLFormElement, submitter?: HTMLElement | null): Fields {
  const data = new FormData(form, submitter);
  const text = (name: string): string => String(data.get(name) ?? "").trim();
  return { text, number: (name) => parseNumber(text(name)), checked: (name) => data.has(name) };
}

interface FormProps {
  onSubmit: (fields: Fields, form: HTMLFormElement) => Promise<void>;
  children: ComponentChildren;
  class?: string;
}

/** Shows why a submission failed, and keeps what was typed. */
export function Form({ onSubmit, children, class: layout = "stack" }: FormProps): VNode {
  const [problem, setProblem] = useState("");
  const [busy, setBusy] = useState(false);

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (busy) return;
    const form = event.currentTarget as HTMLFormElement;
    setBusy(true);
    try {
      await onSubmit(fieldsOf(form, event.submitter), form);
      setProblem("");
    } catch (error) {
      setProblem(messageOf(error));
    }
    setBusy(false);
  }

  return (
    <form class={layout} onSubmit={submit} aria-busy={busy} autocomplete="off">
      {children}
      {problem && (
        <p class="problem" role="alert">
          {problem}
        </p>
      )}
    </form>
  );
}

interface InputProps {
  label: string;
  name: string;
  initial?: string | number | null;
  hint?: string;
  placeholder?: string;
  required?: boolean;
  numeric?: boolean;
  type?: "date";
  disabled?: boolean;
}

export function Input({ label, initial, hint, numeric, type, ...attributes }: InputProps): VNode {
  return (
    <div class="field">
      <label>
        <span>{label}</span>
        <input
          {...attributes}
          {...(type ? { type } : { type: "text" })}
          defaultValue={typeof initial === "number" ? typed(initial) : (initial ?? "")}
          inputMode={numeric ? "decimal" : undefined}
        />
      </label>
      {hint && <small>{hint}</small>}
    </div>
  );
}

export function TextArea({
  label,
  hint,
  ...attributes
}: Pick<InputProps, "label" | "name" | "hint" | "required">): VNode {
  return (
    <div class="field">
      <label>
        <span>{label}</span>
        <textarea {...attributes} rows={2} />
      </label>
      {hint && <small>{hint}</small>}
    </div>
  );
}

interface SelectProps {
  label: string;
  name: string;
  options: [value: string, text: string][];
  initial?: string;
  hint?: string;
}

/** Without `defaultSelected`, resetting the form would choose the first option. */
export function Select({ label, name, options, initial, hint }: SelectProps): VNode {
  return (
    <div class="field">
      <label>
        <span>{label}</span>
        <select name={name}>
          {options.map(([value, text]) => (
            <option
              key={value}
              value={value}
              selected={value === initial}
              {...{ defaultSelected: value === initial }}
            >
              {text}
            </option>
          ))}
        </select>
      </label>
      {hint && <small>{hint}</small>}
    </div>
  );
}
