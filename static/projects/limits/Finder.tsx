/** Finding one's way among the checks on the form of limits. */
import type { VNode } from "preact";
import type { Definition } from "../../api/limits";
import { _ } from "../../i18n";

const SUBJECTS: [title: string, prefixes: string[]][] = [
  [_("Accuracy"), ["accuracy"]],
  [_("Seams and the visual check"), ["seams", "inspection", "visual"]],
  [_("The file"), ["file", "coverage"]],
  [_("Photometry"), ["photometry"]],
  [_("Production record"), ["production"]],
  [_("Terrain model"), ["terrain"]],
];

export interface Sought {
  text: string;
  /** Those changed when the box was ticked, so that none vanishes while it is edited. */
  among: string[] | null;
}

export interface Group {
  anchor: string;
  title: string;
  checks: Definition[];
}

export function groupsOf(checks: Definition[], { text, among }: Sought): Group[] {
  const words = text.toLowerCase().split(/\s+/);
  const found = checks.filter(({ id, title, meaning, settings }) => {
    const said = [id, title, meaning, ...settings.map(({ label }) => label)].join(" ").toLowerCase();
    return (!among || among.includes(id)) && words.every((word) => said.includes(word));
  });
  return SUBJECTS.map(([title, prefixes]) => ({
    anchor: `limits-${prefixes[0]}`,
    title,
    checks: found.filter(({ id }) => prefixes.includes(id.split(".")[0] ?? "")),
  })).filter((group) => group.checks.length);
}

interface Props {
  sought: Sought;
  groups: Group[];
  changed: string[];
  onChange: (sought: Sought) => void;
}

export function Finder({ sought, groups, changed, onChange }: Props): VNode {
  return (
    <div class="card limits-finder">
      <input
        type="search"
        aria-label={_("Find a check")}
        placeholder={_("Find a check")}
        value={sought.text}
        onInput={(event) => onChange({ ...sought, text: event.currentTarget.value })}
      />
      <label class="tick">
        <input
          type="checkbox"
          checked={sought.among !== null}
          onChange={() => onChange({ ...sought, among: sought.among ? null : changed })}
        />
        {_("Only changed checks (%(n)s)", { n: changed.length })}
      </label>
      <nav aria-label={_("Subjects")}>
        {groups.map(({ anchor, title }) => (
          <a key={anchor} href={`#${anchor}`}>
            {title}
          </a>
        ))}
        {groups.length === 0 && <span role="status">{_("No check matches.")}</span>}
      </nav>
    </div>
  );
}
