/** The switch for snapping, and the machine's proposal for the second mark. */
import Point from "ol/geom/Point";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { Position } from "../../api/types";
import { useKeys } from "../../components/keys";
import { pixels } from "../../format";
import { _ } from "../../i18n";
import { useOverlay } from "../../map/hooks";
import type { ImageryMap } from "../../map/ImageryMap";
import { colourOf, feature, ring } from "../../map/symbols";
import { placeOf } from "./places";
import { REACH_PX, type Snap } from "./useSnap";

interface Props {
  map: ImageryMap;
  snap: Snap;
  /** Whether the second mark is due, with its sheet in view. */
  due: boolean;
  onTake: (place: Position) => void;
}

export function Snapping({ map, snap, due, onTake }: Props): VNode {
  const proposal = due ? snap.answer?.proposal : undefined;
  const take = proposal ? () => onTake(placeOf(proposal)) : undefined;
  useKeys({
    s: [_("Switch snapping on or off"), snap.toggle],
    m: take && [_("Take the machine's match as the second mark"), take],
  });
  useOverlay(
    map,
    useMemo(
      () => (proposal ? [feature(new Point(placeOf(proposal)), ring(colourOf("text"), REACH_PX))] : []),
      [proposal],
    ),
  );
  return (
    <div class="spread snapping">
      <label class="tick">
        <input type="checkbox" checked={snap.on} onChange={snap.toggle} />
        {_("Snap to the match")} <kbd>S</kbd>
      </label>
      <span aria-live="polite">
        {proposal ? (
          <button type="button" onClick={take}>
            {_("Take the match: %(offset)s", { offset: pixels(proposal.offset_px) })} <kbd>M</kbd>
          </button>
        ) : (
          due && (snap.answer ? (snap.answer.problem ?? _("No match to trust here")) : _("Matching…"))
        )}
      </span>
    </div>
  );
}
