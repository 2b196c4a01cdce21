/** Asking the viewing tools to flick to one particular layer, whatever was compared last. */
import { useLayoutEffect } from "preact/hooks";
import type { Change, Comparison } from "../viewing/settings";

let flick: ((layer: string) => void) | undefined;

export const flickTo = (layer: string): void => flick?.(layer);

/** For the viewing tools. Asked again, they flick back. */
export function useAskedFlicks(comparison: Comparison | undefined, change: Change): void {
  useLayoutEffect(() => {
    flick = (layer) => {
      const showing = comparison?.layer === layer && comparison.mode === "flick" && comparison.flicked;
      change({ comparison: { layer, mode: "flick", at: comparison?.at ?? 0.5, flicked: !showing } });
    };
    return () => {
      flick = undefined;
    };
  });
}
