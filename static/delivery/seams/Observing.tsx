/** One edge: mark a feature on one sheet, then on the other. */
import { getCenter } from "ol/extent";
import type Feature from "ol/Feature";
import MultiLineString from "ol/geom/MultiLineString";
import Point from "ol/geom/Point";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { get, send } from "../../api/client";
import { useResource } from "../../api/resource";
import type { Observation, Seam } from "../../api/seams";
import type { Outline, Position } from "../../api/types";
import { boot } from "../../boot";
import { Badge } from "../../components/Badge";
import { Form, Input } from "../../components/Form";
import { useKeys } from "../../components/keys";
import { displacement, metres, pixels } from "../../format";
import { _ } from "../../i18n";
import { useImagery, useMapClick, useOnChange, useOverlay } from "../../map/hooks";
import { gridOf } from "../../map/pixelGrid";
import { plainIndex } from "../../map/sheetIndex";
import { colourOf, crosshair, feature, label, line } from "../../map/symbols";
import { Prompt } from "../Prompt";
import type { Review } from "../review";
import type { History } from "../undo";
import { GRADES, lackOf } from "./standing";

const SIDES = ["first", "second"] as const;
type Side = (typeof SIDES)[number];

const MAGNIFICATION = 4;
// Across a butt joint the other sheet stays in view, faint, to show what continues.
const FAINT = 0.4;

const otherThan = (side: Side): Side => (side === "first" ? "second" : "first");

export function Observing({
  review,
  seam,
  history,
}: {
  review: Review;
  seam: Seam;
  history: History;
}): VNode {
  const { map, project, delivery } = review;
  const reviews = project.rights.includes("review");
  const [side, setSide] = useState<Side>("first");
  const [marks, setMarks] = useState<Partial<Record<Side, Position>>>({});
  const sheet = review.sheets.find((each) => each.id === seam.first.id || each.id === seam.second.id);
  const behind = seam.kind === "butt" ? FAINT : 0;

  useImagery(
    map,
    SIDES.map((each) => ({
      layer: seam[each].layer,
      revision: delivery.imagery_revision,
      opacity: each === side ? 1 : behind,
    })),
    sheet && gridOf(sheet),
  );
  useOnChange(map, () => {
    const shape = new MultiLineString(seam.line.coordinates);
    map.magnify(MAGNIFICATION, shape.getClosestPoint(getCenter(shape.getExtent())) as Position);
  });
  useOverlay(
    map,
    useMemo(() => features(seam, side, Object.values(marks), sheet?.pixel ?? 1), [seam, side, marks, sheet]),
  );
  useOverlay(map, useOutlines(seam));
  useKeys({ f: () => setSide(otherThan(side)) });
  useMapClick(map, (position) => {
    if (!reviews) return;
    const placed = { ...marks, [side]: position };
    const { first, second } = placed;
    setSide(otherThan(side));
    setMarks(first && second ? {} : placed);
    if (first && second) {
      history.change(async () => {
        const made = await observe({
          first_easting: first[0],
          first_northing: first[1],
          second_easting: second[0],
          second_northing: second[1],
        });
        return () => send("DELETE", `observations/${made.id}/`);
      });
    }
  });

  const observe = (positions: object): Promise<Observation> =>
    send("POST", `seams/${seam.id}/observations/`, positions);
  const remove = (observation: Observation): void =>
    history.change(async () => {
      await send("DELETE", `observations/${observation.id}/`);
      return () => observe(observation);
    });

  return (
    <>
      {reviews && <Prompt>{promptFor(seam, side, Boolean(marks[otherThan(side)]))}</Prompt>}
      <div class="flick">
        {SIDES.map((each) => (
          <button key={each} type="button" aria-pressed={each === side} onClick={() => setSide(each)}>
            {seam[each].name}
          </button>
        ))}
        <kbd title={_("Flick between the two sheets")}>F</kbd>
      </div>
      <ul class="rows" aria-label={_("Observations")}>
        {seam.observations.map((observation) => (
          <li key={observation.id} class="row tall">
            <button
              type="button"
              class="name link"
              onClick={() =>
                map.magnify(2 * MAGNIFICATION, [observation.first_easting, observation.first_northing])
              }
            >
              {pixels(observation.offset_px)} · {metres(observation.offset_m)}
            </button>
            <Badge of={GRADES[observation.grade][0]} text={GRADES[observation.grade][1]} />
            {(observation.user === boot.user || project.rights.includes("manage")) && (
              <button type="button" class="quiet" onClick={() => remove(observation)}>
                {_("Remove")}
              </button>
            )}
            <small>
              {displacement(observation)}
              {` · ${observation.user}`}
            </small>
          </li>
        ))}
      </ul>
      {seam.lacking > 0 && <Badge of="not_measured" text={lackOf(seam)} />}
      <Waiver seam={seam} history={reviews ? history : undefined} />
    </>
  );
}

/** Both sheets' outlines, which show how far their overlap reaches. */
function useOutlines(seam: Seam): Feature[] {
  const first = useResource<Outline>(get, `sheet-versions/${seam.first.id}/`).value;
  const second = useResource<Outline>(get, `sheet-versions/${seam.second.id}/`).value;
  const overlaps = seam.kind === "overlap";
  return useMemo(
    () => plainIndex(overlaps && first && second ? [first, second] : []),
    [overlaps, first, second],
  );
}

function promptFor(seam: Seam, side: Side, second: boolean): string {
  const sheet = seam[side].name;
  if (seam.kind === "overlap") {
    return second
      ? _("Now click the same feature on %(sheet)s.", { sheet })
      : _("Click a sharp feature at ground level on %(sheet)s, within the overlap.", { sheet });
  }
  return second
    ? _("Now click where the same line meets the edge on %(sheet)s.", { sheet })
    : _("Click where a road or boundary meets the edge on %(sheet)s.", { sheet });
}

function features(seam: Seam, side: Side, pending: Position[], pixel: number): Feature[] {
  // Close up, the line would cover the very pixels that are to be marked.
  const guide = line(colourOf("text"), 1.5, { dash: [6, 9] });
  const farEnough = (resolution: number): boolean => resolution > (pixel * window.devicePixelRatio) / 2;
  return [
    feature(new MultiLineString(seam.line.coordinates), (_feature, resolution) =>
      farEnough(resolution) ? guide : [],
    ),
    ...seam.observations.map((each) =>
      feature(new Point([each[`${side}_easting`], each[`${side}_northing`]]), [
        crosshair(colourOf("text")),
        label(pixels(each.offset_px), colourOf("text"), -28),
      ]),
    ),
    ...pending.map((position) => feature(new Point(position), crosshair(colourOf("accent")))),
  ];
}

function Waiver({ seam, history }: { seam: Seam; history: History | undefined }): VNode | null {
  const set = (reason: string): Promise<unknown> => send("PUT", `seams/${seam.id}/waiver/`, { reason });
  const change = (reason: string): void =>
    history?.change(() => set(reason).then(() => () => set(seam.waiver)));
  if (seam.waiver) {
    return (
      <p class="spread">
        <span>{_("Waived: %(reason)s", { reason: seam.waiver })}</span>
        {history && (
          <button type="button" class="quiet" onClick={() => change("")}>
            {_("Lift the waiver")}
          </button>
        )}
      </p>
    );
  }
  if (!history || !seam.lacking) return null;
  return (
    <details>
      <summary>{_("Nothing to measure on this edge")}</summary>
      <Form class="inline" onSubmit={async (fields) => change(fields.text("reason"))}>
        <Input label={_("Reason")} name="reason" placeholder={_("Water, closed forest…")} required />
        <button type="submit">{_("Waive the edge")}</button>
      </Form>
    </details>
  );
}
