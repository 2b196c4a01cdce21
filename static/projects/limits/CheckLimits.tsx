/** One check on the form of limits. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Definition, Draft, Rules, Setting } from "../../api/limits";
import { _ } from "../../i18n";
import { UNSET, withCheck, withSetting } from "./draft";
import { type Ceiling, SettingField } from "./SettingField";

const MODES = { binding: _("Binding"), advisory: _("Advisory"), off: _("Off") };
const MOST_UNFOLDED = 4;
const IN_PHOTOS_PIXELS = "production.targets";

interface Props {
  check: Definition;
  base: Rules;
  draft: Draft;
  editable: boolean;
  metresPer: Record<string, number | undefined>;
  onChange: (draft: Draft) => void;
}

export function CheckLimits({ check, base, draft, editable, metresPer, onChange }: Props): VNode {
  const [resets, setResets] = useState(0);
  const { id } = check;
  const changed = id in draft.overrides;
  const rule = { ...base[id], ...draft.overrides[id] };

  function reset(): void {
    onChange(withCheck(draft, id, {}));
    setResets(resets + 1);
  }

  function ceilingOf(key: string): Ceiling | undefined {
    const run = check.ascending.find((keys) => keys.includes(key));
    const upper = check.settings.find((each) => each.key === run?.[run.indexOf(key) + 1]);
    return upper && { label: upper.label, value: Number(rule[upper.key]) };
  }

  const fields = (settings: Setting[]): VNode => (
    <div class="limit-settings" key={resets}>
      {settings.map((setting) => (
        <SettingField
          key={setting.key}
          setting={setting}
          value={rule[setting.key] ?? ""}
          usual={base[id]?.[setting.key] ?? ""}
          ceiling={ceilingOf(setting.key)}
          metresPer={id === IN_PHOTOS_PIXELS ? { ...metresPer, px: undefined } : metresPer}
          onChange={(value) => onChange(withSetting(draft, base, id, setting.key, value))}
        />
      ))}
    </div>
  );
  const long = check.settings.length > MOST_UNFOLDED && check.settings[0]?.key === "limit";
  const shown = rule.mode === "off" ? 0 : long ? 1 : check.settings.length;
  const folded = check.settings.slice(shown);
  // A further length can outrank the first, so it is not tucked away.
  const telling = ({ key, kind }: Setting): boolean =>
    key in (draft.overrides[id] ?? {}) || (kind === "length" && rule[key] !== UNSET);
  const [open, setOpen] = useState(long && folded.some(telling));
  return (
    <fieldset
      class={changed ? "limit changed" : "limit"}
      data-check={id}
      aria-label={check.title}
      disabled={!editable}
    >
      <div class="limit-name">
        <h3>{check.title}</h3>
        <p>{check.meaning}</p>
        <small class="muted">
          {rule.source} · <code>{id}</code>
        </small>
        {changed && (
          <div class="actions wrapping">
            <span class="tag">{_("Changed")}</span>
            {editable && (
              <button type="button" onClick={reset}>
                {_("Back to the profile")}
              </button>
            )}
          </div>
        )}
      </div>
      <div class="modes" role="radiogroup" aria-label={_("Mode")}>
        {Object.entries(MODES).map(([mode, text]) => (
          <label key={mode}>
            <input
              type="radio"
              name={`${id}.mode`}
              checked={rule.mode === mode}
              onChange={() => onChange(withSetting(draft, base, id, "mode", mode))}
            />
            {text}
          </label>
        ))}
      </div>
      <div class="stack">
        {shown > 0 && fields(check.settings.slice(0, shown))}
        {folded.length > 0 && (
          <details
            open={open}
            onToggle={(event) => setOpen(event.currentTarget.open)}
            onInvalidCapture={(event) => event.currentTarget.setAttribute("open", "")}
          >
            <summary>{shown ? _("More settings") : _("Settings")}</summary>
            {fields(folded)}
          </details>
        )}
      </div>
    </fieldset>
  );
}
