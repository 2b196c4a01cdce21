/** One check on the form of limits. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Definition, Draft, Rules } from "../../api/limits";
import { _ } from "../../i18n";
import { withCheck, withSetting } from "./draft";
import { SettingField } from "./SettingField";

const MODES = { binding: _("Binding"), advisory: _("Advisory"), off: _("Off") };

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

  const settings = (
    <div class="limit-settings" key={resets}>
      {check.settings.map((setting) => (
        <SettingField
          key={setting.key}
          setting={setting}
          value={rule[setting.key] ?? ""}
          usual={base[id]?.[setting.key] ?? ""}
          metresPer={metresPer}
          onChange={(value) => onChange(withSetting(draft, base, id, setting.key, value))}
        />
      ))}
    </div>
  );
  return (
    <fieldset
      class={changed ? "limit changed" : "limit"}
      data-check={id}
      aria-label={check.title}
      disabled={!editable}
    >
      <div class="limit-name">
        <h3>{check.title}</h3>
        <small class="muted">
          {rule.source} · <code>{id}</code>
        </small>
        {changed && (
          <div class="row">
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
      {rule.mode === "off" && check.settings.length ? (
        <details>
          <summary>{_("Settings")}</summary>
          {settings}
        </details>
      ) : (
        settings
      )}
    </fieldset>
  );
}
