/** Two clicks make an observation, and the arrow keys correct the last of them. */
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { send } from "../../api/client";
import type { Observation, Origin, Seam } from "../../api/seams";
import type { Position } from "../../api/types";
import type { History } from "../undo";
import { otherThan, type Side } from "./places";

export type Pair = Record<Side, Position>;

/** An observation that can be nudged. Its id is known once it is stored. */
interface Held {
  stored: { id?: number; pair: Pair; origin: Origin };
  pair: Pair;
}

export interface Marking {
  side: Side;
  show: (side: Side) => void;
  pending: { side: Side; at: Position } | undefined;
  held: Held | undefined;
  hold: (observation: Observation | undefined) => void;
  mark: (at: Position, origin?: Origin) => void;
  nudge: (eastward: number, northward: number) => void;
  cancel: () => void;
  remove: (observation: Observation) => void;
}

// A run of key presses is stored, and undone, as one move.
const PAUSE_MS = 300;

export const pairOf = (observation: Observation): Pair => ({
  first: [observation.first_easting, observation.first_northing],
  second: [observation.second_easting, observation.second_northing],
});

/** The server checks the origin, and records any that it cannot confirm as the person's own. */
const fieldsOf = ({ first, second }: Pair, origin: Origin): object => ({
  origin,
  first_easting: first[0],
  first_northing: first[1],
  second_easting: second[0],
  second_northing: second[1],
});

export function useMarking(seam: Seam, change: History["change"]): Marking {
  const [side, show] = useState<Side>("first");
  const [pending, setPending] = useState<Marking["pending"]>();
  const [held, setHeld] = useState<Held>();
  const unsaved = useRef<{ held: Held; timer: number } | undefined>(undefined);

  const create = (pair: Pair, origin: Origin): Promise<Observation> =>
    send("POST", `seams/${seam.id}/observations/`, fieldsOf(pair, origin));
  function letGo(): void {
    unsaved.current = undefined;
    setHeld(undefined);
  }
  /** After a refusal or an undo, the map shows what is stored again. */
  const apply = (step: () => Promise<() => Promise<unknown>>): void =>
    change(async () => {
      try {
        const undo = await step();
        return () => undo().finally(letGo);
      } catch (error) {
        letGo();
        throw error;
      }
    });

  function flush(): void {
    if (!unsaved.current) return;
    const { stored, pair } = unsaved.current.held;
    window.clearTimeout(unsaved.current.timer);
    unsaved.current = undefined;
    const move = (to: Pair, origin: Origin): Promise<unknown> =>
      send("PUT", `observations/${stored.id}/`, fieldsOf(to, origin));
    apply(async () => {
      const before = { ...stored };
      if (stored.id === undefined) return async () => {};
      await move(pair, "marked");
      Object.assign(stored, { pair, origin: "marked" });
      return () => move(before.pair, before.origin);
    });
  }
  useLayoutEffect(() => {
    window.addEventListener("pagehide", flush);
    return () => {
      window.removeEventListener("pagehide", flush);
      flush();
    };
  }, []);

  function hold(next: Held | undefined): void {
    flush();
    setHeld(next);
  }

  function mark(at: Position, origin: Origin = "marked"): void {
    if (!pending || pending.side === side) {
      hold(undefined);
      const from = seam.kind === "seamline" ? "first" : side;
      setPending({ side: from, at });
      show(otherThan(from));
      return;
    }
    const pair = { [pending.side]: pending.at, [side]: at } as Pair;
    const stored: Held["stored"] = { pair, origin };
    setPending(undefined);
    hold({ stored, pair });
    apply(async () => {
      stored.id = (await create(pair, origin)).id;
      return () => send("DELETE", `observations/${stored.id}/`);
    });
  }

  function nudge(eastward: number, northward: number): void {
    const moved = ([easting, northing]: Position): Position => [easting + eastward, northing + northward];
    if (pending) {
      setPending((last) => last && { ...last, at: moved(last.at) });
      // A mark is judged against its own sheet.
      if (seam.kind !== "seamline") show(pending.side);
    } else if (held) {
      const { stored, pair } = unsaved.current?.held ?? held;
      const next = { stored, pair: { ...pair, [side]: moved(pair[side]) } };
      window.clearTimeout(unsaved.current?.timer);
      unsaved.current = { held: next, timer: window.setTimeout(flush, PAUSE_MS) };
      setHeld(next);
    }
  }

  return {
    side,
    show,
    pending,
    held,
    mark,
    nudge,
    hold: (observation) =>
      hold(
        observation && {
          stored: { id: observation.id, pair: pairOf(observation), origin: observation.origin },
          pair: pairOf(observation),
        },
      ),
    cancel() {
      if (pending) show(pending.side);
      setPending(undefined);
    },
    remove(observation) {
      hold(undefined);
      apply(async () => {
        await send("DELETE", `observations/${observation.id}/`);
        return () => create(pairOf(observation), observation.origin);
      });
    },
  };
}
