import type { VNode } from "preact";
import type { Finding, Inspection } from "../../api/findings";
import { Badge } from "../../components/Badge";
import { LongList } from "../../components/LongList";
import { number } from "../../format";
import { _ } from "../../i18n";
import { isSuperseded } from "./showing";
import type { Filter, Queue } from "./useQueue";
import { figureOf, KINDS, STATES } from "./words";

interface FiltersProps {
  filter: Filter;
  inspection: Inspection;
  onChange: (filter: Filter) => void;
}

export function Filters({ filter, inspection, onChange }: FiltersProps): VNode {
  const counted = (text: string, count = 0): string =>
    filter.state === "awaiting" ? `${text} (${number(count)})` : text;
  const choose = (key: keyof Filter) => (event: { currentTarget: HTMLSelectElement }) =>
    onChange({ ...filter, [key]: event.currentTarget.value });
  return (
    <div class="finding-filters">
      <select aria-label={_("State")} value={filter.state} onChange={choose("state")}>
        {Object.entries(STATES).map(([state, [, text]]) => (
          <option key={state} value={state}>
            {text}
          </option>
        ))}
        <option value="">{_("Any state")}</option>
      </select>
      <select aria-label={_("Kind")} value={filter.kind} onChange={choose("kind")}>
        <option value="">{counted(_("Any kind"), inspection.awaiting)}</option>
        {Object.entries(KINDS).map(([kind, text]) => (
          <option key={kind} value={kind}>
            {counted(text, inspection.awaiting_by_kind[kind as Finding["kind"]])}
          </option>
        ))}
      </select>
    </div>
  );
}

export function FindingList({ queue }: { queue: Queue }): VNode {
  const { rows = [], active, page, pages, pick, turnTo } = queue;
  return (
    <>
      <LongList
        label={_("Findings")}
        items={rows}
        current={active?.id}
        row={(finding) => (
          <li key={finding.id}>
            <button
              type="button"
              class="row tall"
              aria-current={finding.id === active?.id}
              onClick={() => pick(finding)}
            >
              <span class="name">{KINDS[finding.kind]}</span>
              {finding.state === "awaiting" ? (
                <Badge of="warn" text={figureOf(finding)} />
              ) : (
                <Badge of={STATES[finding.state][0]} text={STATES[finding.state][1]} />
              )}
              <small>
                {finding.name}
                {finding.user && ` · ${figureOf(finding)} · ${finding.user}`}
                {isSuperseded(finding) && ` · ${_("on an earlier version")}`}
              </small>
            </button>
          </li>
        )}
      />
      {pages > 1 && (
        <div class="spread">
          <button type="button" disabled={page === 1} onClick={() => turnTo(page - 1)}>
            {_("Worse ones")}
          </button>
          <span class="muted">{_("Page %(page)s of %(pages)s", { page, pages })}</span>
          <button type="button" disabled={page >= pages} onClick={() => turnTo(page + 1)}>
            {_("Milder ones")}
          </button>
        </div>
      )}
    </>
  );
}
