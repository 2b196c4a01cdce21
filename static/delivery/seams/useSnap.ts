/** Where the machine would put the second mark, asked for once the first is made. */
import { useEffect, useRef, useState } from "preact/hooks";
import { get } from "../../api/client";
import type { Proposal, Seam } from "../../api/seams";
import type { Position } from "../../api/types";
import { messageOf } from "../../components/Notice";
import type { ImageryMap } from "../../map/ImageryMap";
import { distance } from "./along";
import { placeOf } from "./places";
import type { Marking } from "./useMarking";

const STORED_AS = "orthoqc.snapping";
// On the screen. The ring around a proposal has this radius.
export const REACH_PX = 12;
// While the first mark is nudged, only its last place is asked about.
const PAUSE_MS = 150;

interface Answer {
  proposal: Proposal | null;
  problem?: string;
}

export interface Snap {
  on: boolean;
  toggle: () => void;
  /** Undefined until the server has answered for the mark as it stands. */
  answer: Answer | undefined;
  /** The proposed place, if a click here snaps to it. */
  catches: (click: Position) => Position | undefined;
}

export function useSnap(map: ImageryMap, seam: Seam, pending: Marking["pending"]): Snap {
  const [on, setOn] = useState(remembered);
  const [answered, setAnswered] = useState<Answer & { to: Marking["pending"] }>();
  const nudged = useRef(false);
  useEffect(() => {
    const pause = nudged.current ? PAUSE_MS : 0;
    nudged.current = pending !== undefined;
    if (!pending) return;
    let wanted = true;
    const query = `side=${pending.side}&easting=${pending.at[0]}&northing=${pending.at[1]}`;
    const timer = window.setTimeout(async () => {
      const answer = await get<Answer>(`seams/${seam.id}/proposal/?${query}`).catch((error) => ({
        proposal: null,
        problem: messageOf(error),
      }));
      if (wanted) setAnswered({ ...answer, to: pending });
    }, pause);
    return () => {
      wanted = false;
      window.clearTimeout(timer);
    };
  }, [pending]);

  const answer = answered?.to === pending ? answered : undefined;
  return {
    on,
    answer,
    toggle() {
      setOn(!on);
      remember(!on);
    },
    catches(click) {
      const place = on && answer?.proposal ? placeOf(answer.proposal) : undefined;
      const reach = REACH_PX * (map.ol.getView().getResolution() ?? 0);
      return place && distance(place, click) <= reach ? place : undefined;
    },
  };
}

// A browser may refuse storage. The switch then lasts as long as the page.
let lastChoice = false;

function remembered(): boolean {
  try {
    return localStorage.getItem(STORED_AS) === "on";
  } catch {
    return lastChoice;
  }
}

function remember(on: boolean): void {
  try {
    localStorage.setItem(STORED_AS, on ? "on" : "off");
  } catch {
    lastChoice = on;
  }
}
