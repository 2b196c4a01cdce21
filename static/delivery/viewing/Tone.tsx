/** Brightness, contrast and gamma. They filter the screen's picture, and nothing else. */
import type { VNode } from "preact";
import { number } from "../../format";
import { _ } from "../../i18n";
import { Sign } from "./Sign";
import { type Change, NEUTRAL, TONE_NAMES, TONE_RANGES, type Tone } from "./settings";

const LABELS = { brightness: _("Brightness"), contrast: _("Contrast"), gamma: _("Gamma") };

interface Props {
  tone: Tone;
  change: Change;
}

const shown = (tone: Tone, name: keyof Tone): string => number(tone[name], 2, name === "brightness");

export function ToneSliders({ tone, change }: Props): VNode {
  return (
    <div class="sliders">
      {TONE_NAMES.map((name) => (
        <label key={name}>
          <span>{LABELS[name]}</span>
          <input
            type="range"
            min={TONE_RANGES[name].least}
            max={TONE_RANGES[name].most}
            step={TONE_RANGES[name].step}
            value={tone[name]}
            onInput={(event) => change({ [name]: event.currentTarget.valueAsNumber })}
          />
          <span aria-hidden="true">{shown(tone, name)}</span>
        </label>
      ))}
    </div>
  );
}

/** The style sheet applies the filter while this sign is on the map, so neither is ever there alone. */
export function ToneSign({ tone, change }: Props): VNode | null {
  const changed = TONE_NAMES.filter((name) => tone[name] !== NEUTRAL[name]);
  if (!changed.length) return null;
  const curve = {
    type: "gamma",
    exponent: 1 / tone.gamma,
    amplitude: tone.contrast,
    offset: (1 - tone.contrast) / 2 + tone.brightness,
  } as const;
  return (
    <Sign class="toned" closing={_("Back to the delivered tones")} onClose={() => change(NEUTRAL)} warning>
      <strong>{_("Tones adjusted on this screen only")}</strong>
      <p>{changed.map((name) => `${LABELS[name]} ${shown(tone, name)}`).join(" · ")}</p>
      <svg aria-hidden="true" width="0" height="0">
        <filter id="tone" color-interpolation-filters="sRGB">
          <feComponentTransfer>
            <feFuncR {...curve} />
            <feFuncG {...curve} />
            <feFuncB {...curve} />
          </feComponentTransfer>
        </filter>
      </svg>
    </Sign>
  );
}
