/** Kinds of document, each with its button and the files made of it. */
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { type Fields, Form } from "../components/Form";
import { showNotice } from "../components/Notice";
import { _ } from "../i18n";
import type { Document, Documents } from "./api";
import type { Kind } from "./kinds";
import { Made } from "./Made";

interface Props {
  documents: Documents;
  language: string;
  sheet?: number;
  /** Whether the files of other sheets are listed too. */
  anySheet?: boolean;
}

export function Offers({ kinds, ...rest }: Props & { kinds: Kind[] }): VNode {
  return (
    <div class="offers">
      {kinds.map((kind) => (
        <Offer key={kind.name} kind={kind} {...rest} />
      ))}
    </div>
  );
}

function Offer({ kind, documents, language, sheet, anySheet }: Props & { kind: Kind }): VNode {
  const button = useRef<HTMLButtonElement>(null);
  const { name, title, format, about, Options, optionsFrom } = kind;
  const made = documents.all.filter(
    (each) => each.kind === name && (anySheet ? each.sheet !== null : each.sheet === (sheet ?? null)),
  );
  const ask = (fields: Fields): Promise<void> =>
    documents.ask({ kind: name, language, sheet: sheet ?? null, options: optionsFrom?.(fields) });
  function remove(document: Document): void {
    button.current?.focus(); // or the keyboard's place goes with the row
    documents.remove(document).catch(showNotice);
  }
  return (
    <Form class="offer" onSubmit={ask}>
      <div class="spread">
        <p>
          <strong>{title}</strong> <span class="tag">{format}</span>
          <small>{about}</small>
        </p>
        <button ref={button} type="submit" aria-label={`${_("Make")}: ${title} (${format})`}>
          {_("Make")}
        </button>
      </div>
      {Options && <Options />}
      <ul aria-live="polite">
        {made.map((document) => (
          <Made key={document.id} document={document} title={title} onRemove={() => remove(document)} />
        ))}
      </ul>
    </Form>
  );
}
