/** One document: its progress, then its file or why there is none. */
import type { VNode } from "preact";
import { apiUrl } from "../api/client";
import { Badge } from "../components/Badge";
import { amount, moment } from "../format";
import { _ } from "../i18n";
import { type Document, underWay } from "./api";
import { LANGUAGES } from "./Language";

const NOTES_IN_SIGHT = 3;

interface Props {
  document: Document;
  title: string;
  onRemove: () => void;
}

export function Made({ document, title, onRemove }: Props): VNode {
  const { id, state, file_name, size_bytes, sheet_name, language } = document;
  const facts = [sheet_name, LANGUAGES[language], moment(document.created_at)].filter(Boolean).join(" · ");
  const removing = underWay(document) ? _("Cancel") : _("Remove");
  return (
    <li class="made" data-state={state}>
      <div>
        {underWay(document) && (
          <label>
            {state === "queued" ? _("Waiting its turn…") : _("Being made…")}{" "}
            <progress value={document.progress} aria-live="off" />
          </label>
        )}
        {state === "done" && (
          <a href={apiUrl(`documents/${id}/file/`)} download={file_name}>
            {file_name}
          </a>
        )}
        {document.error && <p class="problem">{document.error}</p>}
        <small>
          {facts}
          {state === "done" && size_bytes !== null && ` · ${sizeText(size_bytes)}`}
          {state === "done" && document.draft && <span class="tag">{_("Draft")}</span>}
        </small>
      </div>
      <button type="button" class="quiet" aria-label={`${removing}: ${title}, ${facts}`} onClick={onRemove}>
        {removing}
      </button>
      {state === "done" && document.outdated && <Badge of="warn" text={whyOutdated(document)} />}
      <Notes notes={document.notes.slice(0, NOTES_IN_SIGHT)} />
      {document.notes.length > NOTES_IN_SIGHT && (
        <details>
          <summary>{_("More notes: %(n)s", { n: document.notes.length - NOTES_IN_SIGHT })}</summary>
          <Notes notes={document.notes.slice(NOTES_IN_SIGHT)} />
        </details>
      )}
    </li>
  );
}

function Notes({ notes }: { notes: string[] }): VNode | null {
  if (!notes.length) return null;
  return (
    <ul class="notes">
      {notes.map((note) => (
        <li key={note}>{note}</li>
      ))}
    </ul>
  );
}

const whyOutdated = ({ draft }: Document): string =>
  draft
    ? _("The delivery has been signed off since. Make it again.")
    : _("The delivery has been reopened since. Make it again.");

function sizeText(bytes: number): string {
  if (bytes < 1e6) return amount(Math.ceil(bytes / 1e3), "kB", 0);
  return bytes < 1e9 ? amount(bytes / 1e6, "MB", 1) : amount(bytes / 1e9, "GB", 1);
}
