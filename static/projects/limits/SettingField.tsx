/** One setting of a check, in the form that its kind asks for. */
import type { VNode } from "preact";
import { useId, useState } from "preact/hooks";
import type { Setting, Stated } from "../../api/limits";
import { messageOf } from "../../components/Notice";
import { exact, parseNumber, typed } from "../../format";
import { _ } from "../../i18n";
import { splitLength, UNSET } from "./draft";

const UNITS: Record<string, string> = {
  m: _("m on the ground"),
  px: _("pixels"),
  mm: _("mm at map scale"),
  rmse: _("× the RMSE's limit"),
};

/** Another setting, which this one may not pass. */
export interface Ceiling {
  label: string;
  value: number;
}

interface Props {
  setting: Setting;
  value: Stated;
  usual: Stated;
  ceiling?: Ceiling;
  /** Metres on the ground for one of each unit, where known. */
  metresPer: Record<string, number | undefined>;
  onChange: (value: Stated) => void;
}

export function SettingField(props: Props): VNode {
  const { setting, value, onChange } = props;
  if (setting.kind === "flag") {
    return (
      <label class="tick">
        <input
          type="checkbox"
          name={setting.key}
          checked={value === true}
          onChange={() => onChange(!value)}
        />
        {setting.label}
      </label>
    );
  }
  if (setting.kind !== "choice") return <Amount {...props} />;
  const choices = { ...(setting.unset && { [UNSET]: setting.unset }), ...setting.choices };
  return (
    <label class="field">
      <span>{setting.label}</span>
      <select
        name={setting.key}
        value={String(value)}
        onChange={(event) => onChange(event.currentTarget.value)}
      >
        {Object.entries(choices).map(([code, text]) => (
          <option key={code} value={code}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

const factorOf = (setting: Setting): number => (setting.kind === "share" ? 100 : 1);
const rounded = (value: number): number => Number(value.toPrecision(12));

function textOf(setting: Setting, value: Stated): string {
  if (value === UNSET) return "";
  return typed(rounded(splitLength(value)?.[0] ?? Number(value) * factorOf(setting)));
}

function unitOf(setting: Setting, unit: string): string {
  if (setting.kind !== "length") return setting.kind === "share" ? "%" : setting.unit;
  return (setting.units.length > 1 && UNITS[unit]) || unit;
}

function described(setting: Setting, value: Stated): string {
  if (value === UNSET) return setting.unset;
  return `${textOf(setting, value)} ${unitOf(setting, splitLength(value)?.[1] ?? "")}`.trim();
}

function stated(setting: Setting, text: string, unit: string): Stated {
  const amount = parseNumber(text);
  if (amount === null && setting.unset) return UNSET;
  const [least, most] = [setting.least * factorOf(setting), setting.most * factorOf(setting)];
  if (amount === null || amount < least)
    throw new Error(_("Give a number from %(least)s.", { least: typed(least) }));
  if (amount > most) throw new Error(_("Give a number up to %(most)s.", { most: typed(most) }));
  if (setting.kind === "count" && !Number.isInteger(amount)) throw new Error(_("Give a whole number."));
  if (setting.kind !== "length") return rounded(amount / factorOf(setting));
  return `${amount.toFixed(9).replace(/\.?0+$/, "")} ${unit}`;
}

function Amount({ setting, value, usual, ceiling, metresPer, onChange }: Props): VNode {
  const id = useId();
  const [text, setText] = useState(textOf(setting, value));
  const [unit, setUnit] = useState(splitLength(value)?.[1] ?? setting.units[0] ?? "");
  const [mistake, setMistake] = useState("");
  const above = ceiling && Number(value) > ceiling.value;
  const problem = mistake || (above ? _("This is above “%(label)s”.", { label: ceiling.label }) : "");

  function take(newText: string, newUnit: string): void {
    setText(newText);
    setUnit(newUnit);
    try {
      onChange(stated(setting, newText, newUnit));
      setMistake("");
    } catch (error) {
      setMistake(messageOf(error));
    }
  }

  const [amount, per] = [splitLength(value)?.[0], unit === "m" ? undefined : metresPer[unit]];
  const hints = [
    value === UNSET && _("Empty: %(meaning)s", { meaning: setting.unset }),
    amount !== undefined && per && `= ${exact(rounded(amount * per), "m")}`,
    value !== usual && _("Profile: %(value)s", { value: described(setting, usual) }),
  ];
  return (
    <div class="field">
      <label for={id}>
        <span>{setting.label}</span>
      </label>
      <div class="amount">
        <input
          id={id}
          name={setting.key}
          inputMode="decimal"
          value={text}
          aria-invalid={Boolean(problem)}
          aria-describedby={`${id}-hint`}
          ref={(input) => input?.setCustomValidity(problem)}
          onInput={(event) => take(event.currentTarget.value, unit)}
        />
        {setting.units.length > 1 ? (
          <select
            aria-label={_("Unit")}
            name={`${setting.key}-unit`}
            value={unit}
            onChange={(event) => take(text, event.currentTarget.value)}
          >
            {setting.units.map((each) => (
              <option key={each} value={each}>
                {UNITS[each]}
              </option>
            ))}
          </select>
        ) : (
          <span>{unitOf(setting, unit)}</span>
        )}
      </div>
      <small id={`${id}-hint`} class={problem ? "bad" : "muted"}>
        {problem || hints.filter(Boolean).join(" · ")}
      </small>
    </div>
  );
}
