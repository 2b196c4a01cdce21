/** One seam: mark a feature on one side of it, then on the other. */
import type Feature from "ol/Feature";
import MultiLineString from "ol/geom/MultiLineString";
import Point from "ol/geom/Point";
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { get } from "../../api/client";
import { useResource } from "../../api/resource";
import type { Observation, Origin, Seam, WholeSeam } from "../../api/seams";
import type { Outline, Position } from "../../api/types";
import { boot } from "../../boot";
import { Badge } from "../../components/Badge";
import { useKeys } from "../../components/keys";
import { displacement, metres, pixels } from "../../format";
import { _ } from "../../i18n";
import { useImagery, useMapClick, useOverlay } from "../../map/hooks";
import { gridOf } from "../../map/pixelGrid";
import { plainIndex } from "../../map/sheetIndex";
import { colourOf, crosshair, feature, label, line } from "../../map/symbols";
import { Prompt } from "../Prompt";
import type { Review } from "../review";
import type { History } from "../undo";
import { imageryOf, MAGNIFICATION, otherThan, placesObserved, placeToLook, prefetch, SIDES } from "./places";
import { Snapping } from "./Snapping";
import { gradeOf, lackOf, ORIGINS } from "./standing";
import { type Marking, pairOf, useMarking } from "./useMarking";
import { useSnap } from "./useSnap";
import { Waiver } from "./Waiver";

const NUDGE_PX = 0.1;
// And above the imagery, which ends at -1.
const UNDER_OVERLAYS = -0.5;

interface Props {
  review: Review;
  seam: WholeSeam;
  change: History["change"];
  /** Stands between the sheets' names and the observations. */
  children: ComponentChildren;
}

export function Observing({ review, seam, change, children }: Props): VNode {
  const { map, project } = review;
  const frozen = seam.first.signed_off && seam.second.signed_off;
  const reviews = project.rights.includes("review") && !frozen;
  const marking = useMarking(seam, change);
  const { side, pending, held } = marking;
  const snap = useSnap(map, seam, pending);
  const secondDue = pending !== undefined && pending.side !== side;
  const [guided, setGuided] = useState(true);
  // Where the observation just made is not the last that the seam needs.
  const [onward, setOnward] = useState<Position>();
  const { sheet } = seam;
  const pixel = sheet.pixel;
  const inOneSheet = seam.kind === "seamline";

  useImagery(map, imageryOf(review, seam, side), gridOf(sheet));
  useOverlay(
    map,
    useMemo(() => (guided ? [guide(seam, pixel)] : []), [seam, pixel, guided]),
  ).setZIndex(UNDER_OVERLAYS);
  useOverlay(
    map,
    useMemo(() => marks(seam, marking), [seam, side, pending, held]),
  );
  function mark(position: Position, origin: Origin): void {
    marking.mark(position, origin);
    setOnward(seam.lacking > 1 ? placeToLook(seam, [...placesObserved(seam), position]) : undefined);
  }
  useMapClick(map, (position) => {
    if (!reviews) return;
    const snapped = secondDue ? snap.catches(position) : undefined;
    mark(snapped ?? position, snapped ? "snapped" : "marked");
  });
  useEffect(() => onward && held && prefetch(review, seam, onward), [onward]);

  const nudge = (east: number, north: number) => () =>
    marking.nudge(east * NUDGE_PX * pixel, north * NUDGE_PX * pixel);
  useKeys({
    f: inOneSheet
      ? [_("Hide or show the seamline"), () => setGuided(!guided)]
      : [_("Flick between the two sheets"), () => marking.show(otherThan(side))],
    ...(reviews && {
      arrowleft: [_("Nudge the last mark by a tenth of a pixel"), nudge(-1, 0)],
      arrowright: [_("Nudge the last mark by a tenth of a pixel"), nudge(1, 0)],
      arrowup: [_("Nudge the last mark by a tenth of a pixel"), nudge(0, 1)],
      arrowdown: [_("Nudge the last mark by a tenth of a pixel"), nudge(0, -1)],
    }),
  });

  function goOnward(): void {
    map.magnify(MAGNIFICATION, onward);
    marking.hold(undefined);
    setOnward(undefined);
  }
  function inspect(observation: Observation): void {
    map.magnify(2 * MAGNIFICATION, pairOf(observation).first);
    marking.hold(reviews && observation.user === boot.user ? observation : undefined);
  }
  const leads = Boolean(onward && held && seam.lacking);
  const signed = SIDES.map((each) => seam[each]).find((each) => each.signed_off);

  return (
    <>
      {reviews && (
        <Prompt>{leads ? _("Press E for another part of this edge.") : promptFor(seam, marking)}</Prompt>
      )}
      {seam.kind === "overlap" && <Outlines review={review} seam={seam} />}
      {pending && <Cancelling onCancel={marking.cancel} />}
      {inOneSheet ? (
        <div class="spread">
          <strong>{seam.name}</strong>
          <button type="button" onClick={() => setGuided(!guided)}>
            {guided ? _("Hide the seamline") : _("Show the seamline")} <kbd>F</kbd>
          </button>
        </div>
      ) : (
        <div class="flick">
          {SIDES.map((each) => (
            <button key={each} type="button" aria-pressed={each === side} onClick={() => marking.show(each)}>
              {seam[each].name}
            </button>
          ))}
          <kbd title={_("Flick between the two sheets")}>F</kbd>
        </div>
      )}
      {signed && !frozen && (
        <p class="muted">
          {_("%(sheet)s is signed off: what is observed here counts only for the other sheet.", {
            sheet: signed.name,
          })}
        </p>
      )}
      {seam.dropped && (
        <p class="muted">{_("No file holds this seamline any more. Its offsets still count.")}</p>
      )}
      {children}
      {reviews && <Snapping map={map} snap={snap} due={secondDue} onTake={(at) => mark(at, "snapped")} />}
      <ul class="rows" aria-label={_("Observations")}>
        {seam.observations.map((observation) => (
          <li key={observation.id} class="row tall">
            <button type="button" class="name link" onClick={() => inspect(observation)}>
              {pixels(observation.offset_px)} · {metres(observation.offset_m)}
            </button>
            <Badge of={gradeOf(observation)[0]} text={gradeOf(observation)[1]} />
            {reviews && (observation.user === boot.user || project.rights.includes("manage")) && (
              <button type="button" class="quiet" onClick={() => marking.remove(observation)}>
                {_("Remove")}
              </button>
            )}
            <small>
              {displacement(observation)}
              {` · ${observation.user} · ${ORIGINS[observation.origin]}`}
            </small>
          </li>
        ))}
      </ul>
      {seam.lacking > 0 && (
        <div class="spread">
          <Badge of="not_measured" text={lackOf(seam)} />
          {leads && <Onward onGo={goOnward} />}
        </div>
      )}
      <Waiver seam={seam} change={reviews ? change : undefined} />
    </>
  );
}

/** While it is there, the keys for the next edge stay on this one. */
function Onward({ onGo }: { onGo: () => void }): VNode {
  const text = _("Another part of this edge");
  useKeys({ e: [text, onGo], n: onGo });
  return (
    <button type="button" onClick={onGo}>
      {text} <kbd>E</kbd>
    </button>
  );
}

function Cancelling({ onCancel }: { onCancel: () => void }): null {
  useKeys({ escape: [_("Take the first mark back"), onCancel], "ctrl+z": onCancel });
  return null;
}

/** Both sheets' outlines, which show how far their overlap reaches. */
function Outlines({ review, seam }: { review: Review; seam: Seam }): null {
  const first = useResource<Outline>(get, `sheet-versions/${seam.first.id}/`).value;
  const second = useResource<Outline>(get, `sheet-versions/${seam.second.id}/`).value;
  useOverlay(
    review.map,
    useMemo(() => plainIndex(first && second ? [first, second] : []), [first, second]),
  );
  return null;
}

function promptFor(seam: Seam, { side, pending }: Marking): string {
  if (seam.kind === "seamline") {
    return pending
      ? _("Now click the end that should meet it. Where nothing is broken, click the same place.")
      : _("Click where a kerb, road marking or boundary ends at the seamline.");
  }
  if (pending?.side === side) return _("Press F, and mark the same feature on the other sheet.");
  const sheet = seam[side].name;
  if (seam.kind === "overlap") {
    return pending
      ? _("Now click the same feature on %(sheet)s.", { sheet })
      : _("Click a sharp feature at ground level on %(sheet)s, within the overlap.", { sheet });
  }
  return pending
    ? _("Now click where the same line meets the edge on %(sheet)s.", { sheet })
    : _("Click where a road or boundary meets the edge on %(sheet)s.", { sheet });
}

/** Close up, the line would cover the very pixels that are to be marked. A seamline keeps a few dots. */
function guide(seam: Seam, pixel: number): Feature {
  const far = line(colourOf("text"), 1.5, { dash: [6, 9] });
  const close = seam.kind === "seamline" ? line(colourOf("text"), 1.5, { dash: [1, 18] }) : [];
  return feature(new MultiLineString(seam.line.coordinates), (_feature, resolution) =>
    resolution > (pixel * window.devicePixelRatio) / 2 ? far : close,
  );
}

function marks(seam: Seam, { side, pending, held }: Marking): Feature[] {
  const [plain, accent] = [crosshair(colourOf("text")), crosshair(colourOf("accent"))];
  const shown = seam.kind === "seamline" ? SIDES : [side];
  const others = seam.observations.filter((each) => each.id !== held?.stored.id);
  return [
    ...seam.observations.map((each) =>
      feature(new Point(pairOf(each)[side]), label(pixels(each.offset_px), colourOf("text"), -28)),
    ),
    ...others.flatMap((each) => shown.map((at) => feature(new Point(pairOf(each)[at]), plain))),
    ...(held ? shown.map((at) => feature(new Point(held.pair[at]), at === side ? accent : plain)) : []),
    ...(pending ? [feature(new Point(pending.at), accent)] : []),
  ];
}
