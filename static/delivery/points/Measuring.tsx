/** One point on one sheet: click where it appears; drag or nudge to correct. */
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Measurement } from "../../api/points";
import type { Sheet } from "../../api/types";
import { useKeys } from "../../components/keys";
import { showNotice } from "../../components/Notice";
import { displacement, pixels, place } from "../../format";
import { _ } from "../../i18n";
import { useMapClick } from "../../map/hooks";
import { Prompt } from "../Prompt";
import type { Review } from "../review";
import type { History } from "../undo";
import { useMarking } from "./marking";
import { Photos } from "./Photos";
import { Standing } from "./Standing";
import type { Survey } from "./survey";
import { ownMark, positionOf, type Task } from "./tasks";
import { useCross, useSurroundings, useView } from "./view";

// What colleagues did meanwhile is asked for once the picture is there.
const RELOAD_AFTER_MS = 200;

interface Props {
  review: Review;
  survey: Survey;
  history: History;
  task: Task;
  next: Task | undefined;
  /** The same point on every sheet that shows it. */
  siblings: Task[];
  onPick: (task: Task) => void;
}

export function Measuring({ review, survey, history, task, next, siblings, onPick }: Props): VNode {
  const { map, project, delivery } = review;
  const { point, sheet, marks } = task;
  const mine = ownMark(task);
  const open = Boolean(sheet?.current) && !delivery.signed_off;
  const [asked, setAsked] = useState(false);
  const surveyed = positionOf(point);
  const revealed = Boolean(surveyed && (!project.blind_measurement || mine || asked || !open));
  const { at, markAt, nudge, remove } = useMarking(review, survey, history, task);

  useView(review, task, next);
  useSurroundings(review, task, revealed);
  useCross(map, at, open ? markAt : undefined);
  useMapClick(map, (position) => open && markAt(position));
  useEffect(() => {
    const timer = window.setTimeout(() => survey.reloadPoint(point.id).catch(showNotice), RELOAD_AFTER_MS);
    return () => window.clearTimeout(timer);
  }, []);
  const movable = open && at !== undefined;
  useKeys({
    arrowleft: open && [_("Nudge the mark by a tenth of a pixel"), () => nudge(-1, 0)],
    arrowright: open && [_("Nudge the mark by a tenth of a pixel"), () => nudge(1, 0)],
    arrowup: open && [_("Nudge the mark by a tenth of a pixel"), () => nudge(0, 1)],
    arrowdown: open && [_("Nudge the mark by a tenth of a pixel"), () => nudge(0, -1)],
    delete: movable && [_("Remove your mark"), remove],
  });

  return (
    <>
      {open && <Prompt>{promptFor(task, movable, project.blind_measurement)}</Prompt>}
      <div class="spread">
        <h1>{point.name}</h1>
        <SheetChoice task={task} siblings={siblings} onPick={onPick} />
      </div>
      {point.description && <p class="point-description">{point.description}</p>}
      <Photos project={project} point={point} onChange={() => survey.reloadPoint(point.id)} />
      <p class="spread muted" data-figure="surveyed">
        {revealed && surveyed
          ? place(...surveyed, project.map.unit)
          : _("The surveyed position is hidden until you click.")}
        {!revealed && surveyed && (
          <button type="button" class="quiet" onClick={() => setAsked(true)}>
            {_("Show it")}
          </button>
        )}
      </p>
      {!sheet && (
        <p class="problem">
          {_("No sheet of this delivery shows this point. Are its easting and northing swapped?")}
        </p>
      )}
      {sheet &&
        marks.map((mark) => (
          <div key={mark.id} class="spread" data-figure="residual">
            {revealed ? <Residual mark={mark} sheet={sheet} /> : <span>{_("Already measured")}</span>}
            {mark === mine && open ? (
              <button type="button" class="quiet" onClick={remove}>
                {_("Remove")}
              </button>
            ) : (
              <span class="muted">{mark.user}</span>
            )}
          </div>
        ))}
      <Standing delivery={delivery} survey={survey} task={task} history={history} />
    </>
  );
}

function promptFor({ point, sheet }: Task, marked: boolean, blind: boolean): string {
  const names = { point: point.name, sheet: sheet?.name ?? "" };
  if (marked) return _("Drag the cross, click again or use the arrows to correct %(point)s.", names);
  return blind
    ? _(
        "Click where %(point)s appears on sheet %(sheet)s. It is in the circle, but not at its centre.",
        names,
      )
    : _(
        "Click where %(point)s appears on sheet %(sheet)s. The ring is centred on its surveyed position.",
        names,
      );
}

function SheetChoice({ task, siblings, onPick }: Pick<Props, "task" | "siblings" | "onPick">): VNode {
  if (siblings.length < 2) return <span class="muted">{task.sheet?.name}</span>;
  return (
    <select
      aria-label={_("Sheet")}
      value={siblings.indexOf(task)}
      onChange={(event) => onPick(siblings[event.currentTarget.selectedIndex] ?? task)}
    >
      {siblings.map(({ sheet }, index) => (
        <option key={sheet?.id} value={index}>
          {sheet?.name}
        </option>
      ))}
    </select>
  );
}

function Residual({ mark, sheet }: { mark: Measurement; sheet: Sheet }): VNode {
  const distanceM = Math.hypot(mark.d_easting_m ?? 0, mark.d_northing_m ?? 0);
  const unmoved = mark.blind ? _("Measured blind") : _("The position was known beforehand");
  return (
    <p>
      {displacement(mark)}
      <span class="muted"> · {pixels(distanceM / sheet.pixel_m)}</span>
      <small>
        {mark.moved_m
          ? _("Moved %(distance)s since the first click", { distance: pixels(mark.moved_m / sheet.pixel_m) })
          : unmoved}
      </small>
    </p>
  );
}
