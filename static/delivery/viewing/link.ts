/** A view as an address. The path and the query name the tab; the hash holds the rest. */
import { useLayoutEffect } from "preact/hooks";
import { showNotice } from "../../components/Notice";
import { _ } from "../../i18n";
import type { ImageryMap, Viewpoint } from "../../map/ImageryMap";
import { type Comparison, MODES, NEUTRAL, PLAIN, type Settings, TONE_NAMES, TONE_RANGES } from "./settings";

const LAYER = /^(delivery|sheet)-\d{1,18}$/;
const MAX_COORDINATE = 1e9;
const USER_INPUT = ["pointerdown", "click", "wheel", "keydown"];

export function linkTo({ centre, zoom }: Viewpoint, settings: Settings): string {
  const { comparison } = settings;
  const parts = [
    `view=${[...centre, zoom].map((value) => Number(value.toPrecision(13)))}`,
    comparison && `${comparison.mode}=${comparison.layer}`,
    comparison?.mode === "swipe" && `at=${comparison.at.toFixed(4)}`,
    comparison?.mode === "flick" && comparison.flicked && "flicked",
    settings.infrared && "infrared",
    settings.clipping && "clipping",
    settings.curve && "curve",
    ...TONE_NAMES.map((name) => settings[name] !== NEUTRAL[name] && `${name}=${settings[name]}`),
  ];
  return `${location.origin}${location.pathname}${location.search}#${parts.filter(Boolean).join("&")}`;
}

/** The link's view holds against the tab's own, whenever that loads, until the user does something. */
export function useLinkedView(map: ImageryMap, restore: (settings: Settings) => void): void {
  useLayoutEffect(() => {
    const release = (): void => map.hold();
    const follow = (): void => {
      const asked = new URLSearchParams(location.hash.slice(1));
      const viewpoint = viewpointIn(asked);
      map.hold(viewpoint);
      if (viewpoint) restore(settingsIn(asked));
      else if (asked.has("view")) showNotice(_("The link is incomplete, so its view cannot be restored."));
    };
    follow();
    window.addEventListener("popstate", follow);
    for (const type of USER_INPUT) window.addEventListener(type, release, true);
    return () => {
      window.removeEventListener("popstate", follow);
      for (const type of USER_INPUT) window.removeEventListener(type, release, true);
    };
  }, [map]);
}

function viewpointIn(asked: URLSearchParams): Viewpoint | undefined {
  const numbers = (asked.get("view") ?? "").split(",").map(Number.parseFloat);
  const [easting = 0, northing = 0, zoom = 0] = numbers;
  const usable = zoom > 0 && numbers.every((value) => Math.abs(value) < MAX_COORDINATE);
  return usable ? { centre: [easting, northing], zoom } : undefined;
}

function settingsIn(asked: URLSearchParams): Settings {
  const settings = { ...PLAIN };
  for (const name of ["infrared", "clipping", "curve"] as const) settings[name] = asked.has(name);
  for (const name of TONE_NAMES) settings[name] = within(asked.get(name), TONE_RANGES[name]) ?? NEUTRAL[name];
  return { ...settings, comparison: comparisonIn(asked) };
}

function comparisonIn(asked: URLSearchParams): Comparison | undefined {
  const mode = MODES.find((each) => LAYER.test(asked.get(each) ?? ""));
  const at = within(asked.get("at"), { least: 0.02, most: 0.98 }) ?? 0.5;
  return mode && { mode, layer: asked.get(mode) ?? "", at, flicked: asked.has("flicked") };
}

function within(text: string | null, { least, most }: { least: number; most: number }): number | undefined {
  const value = Number.parseFloat(text ?? "");
  return Number.isFinite(value) ? Math.min(most, Math.max(least, value)) : undefined;
}
