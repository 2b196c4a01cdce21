/** One's own mark. It moves at once on the screen, and is saved behind the changes before it. */
import { useRef, useState } from "preact/hooks";
import { send } from "../../api/client";
import type { Measurement } from "../../api/points";
import type { Position } from "../../api/types";
import type { Review } from "../review";
import type { History } from "../undo";
import type { Survey } from "./survey";
import { ownMark, positionOf, type Task } from "./tasks";

const NUDGE_PX = 0.1;

export interface Marking {
  at: Position | undefined;
  markAt: (position: Position) => void;
  nudge: (east: number, north: number) => void;
  remove: () => void;
}

export function useMarking(review: Review, survey: Survey, history: History, task: Task): Marking {
  const { point, sheet } = task;
  const mine = ownMark(task);
  const [, redraw] = useState<object>();
  // Ahead of the server while changes wait: what the screen shows, and what was saved last.
  const local = useRef<{ waiting: number; shown?: Position; saved?: Position }>({ waiting: 0 }).current;
  if (!local.waiting) local.shown = local.saved = mine && positionOf(mine);

  const post = ([easting, northing]: Position): Promise<Measurement> =>
    send("POST", `deliveries/${review.delivery.id}/measurements/`, {
      point: point.id,
      version: sheet?.id,
      easting,
      northing,
    });

  async function save(position: Position | undefined): Promise<void> {
    if (position) return void (await post(position));
    // Its id is asked for, since removing it and undoing that gives it a new one.
    const path = `deliveries/${review.delivery.id}/measurements/?point=${point.id}`;
    const { results } = await send<{ results: Measurement[] }>("GET", path);
    const mark = ownMark({ ...task, marks: results.filter((each) => each.version === sheet?.id) });
    if (mark) await send("DELETE", `measurements/${mark.id}/`);
  }

  function move(position: Position | undefined, passing = false): void {
    local.shown = position;
    local.waiting++;
    redraw({});
    history.change(async () => {
      try {
        // A held key makes many nudges; only where it has got to is saved.
        if (passing && local.shown !== position) return undefined;
        const before = local.saved;
        await save(position);
        local.saved = position;
        await survey.reloadPoint(point.id);
        return () => save(before).then(() => survey.reloadPoint(point.id));
      } finally {
        local.waiting--;
        redraw({});
      }
    });
  }

  return {
    at: local.shown,
    markAt: (position) => move(position),
    nudge(east, north) {
      const step = NUDGE_PX * (sheet?.pixel ?? 0);
      if (local.shown) move([local.shown[0] + east * step, local.shown[1] + north * step], true);
    },
    remove: () => move(undefined),
  };
}
