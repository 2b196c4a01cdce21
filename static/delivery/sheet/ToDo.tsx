/** What is left to do on a sheet, each with the key that leads there. */
import type { VNode } from "preact";
import { get } from "../../api/client";
import type { WorkLeft } from "../../api/looking";
import { useResource } from "../../api/resource";
import type { Sheet } from "../../api/types";
import { Badge } from "../../components/Badge";
import { useKeys } from "../../components/keys";
import { exact } from "../../format";
import { _ } from "../../i18n";
import type { Review } from "../review";
import { go } from "../route";
import { type Looking, stepsOf } from "./looking";
import { SeenPlan, useSeenOverlay } from "./Seen";
import { seenText } from "./seenText";

interface Task {
  key: string;
  face: string;
  label: string;
  /** Undefined where the sheet has no such work. */
  standing: { done: boolean; text: string } | undefined;
  action: () => void;
}

const counted = (left = 0, total = 0): Task["standing"] =>
  total ? { done: !left, text: _("%(done)s of %(total)s", { done: total - left, total }) } : undefined;

export function ToDo({ review, sheet, looking }: { review: Review; sheet: Sheet; looking: Looking }): VNode {
  const { tour } = looking;
  const left = useResource<WorkLeft>(
    get,
    `sheet-versions/${sheet.id}/work-left/`,
    JSON.stringify(sheet),
  ).value;
  useSeenOverlay(review.map, tour);

  const tasks: Task[] = [
    {
      key: "q",
      face: "Q",
      label: _("Next finding"),
      standing: left?.inspecting
        ? { done: false, text: _("inspecting…") }
        : counted(left?.findings_left, left?.findings),
      action: () => go(`findings/?sheet=${sheet.id}`),
    },
    {
      key: "p",
      face: "P",
      label: _("Next point"),
      standing: counted(left?.points_left, left?.points),
      action: () => go(`points/?sheet=${sheet.id}`),
    },
    {
      key: "e",
      face: "E",
      label: _("Next edge"),
      standing: counted(left?.edges_left, left?.edges),
      action: () => go(`seams/?sheet=${sheet.id}`),
    },
    {
      key: "space",
      face: _("Space"),
      label: _("Next screen"),
      standing: tour && {
        done: tour.seen_share >= (tour.required_share || 1),
        text: _("%(share)s seen", { share: seenText(tour.seen_share) }),
      },
      action: () => looking.next("screens"),
    },
    {
      key: "s",
      face: "S",
      label: _("Next stop"),
      standing: counted(tour?.stops.filter((stop) => !stop.seen).length, tour?.stops.length),
      action: () => looking.next("stops"),
    },
  ];
  useKeys({
    ...Object.fromEntries(tasks.map(({ key, label, action }) => [key, [label, action]])),
    "shift+space": [_("Back one screen or stop"), looking.back],
  });
  return (
    <section class="to-do" aria-label={_("Left to do on this sheet")}>
      <div>
        {tasks.map(({ key, face, label, standing, action }) => (
          <button key={key} type="button" class="row" data-task={key} disabled={!standing} onClick={action}>
            <kbd>{face}</kbd>
            <span class="name">{label}</span>
            {standing ? (
              <Badge of={standing.done ? "pass" : "not_measured"} text={standing.text} />
            ) : (
              left && tour && _("none")
            )}
          </button>
        ))}
      </div>
      {tour && <SeenPlan map={review.map} sheet={sheet} tour={tour} />}
      <small role="status">{whereabouts(looking)}</small>
    </section>
  );
}

function whereabouts({ tour, place }: Looking): string {
  if (!tour) return "";
  const steps = stepsOf(tour, place?.route ?? "screens");
  const stop = place && steps[place.index]?.stop;
  if (stop) return [_("Stop: %(name)s", { name: stop.name }), stop.description].filter(Boolean).join(" · ");
  const needed =
    tour.required_share > tour.seen_share &&
    _("The visual check needs %(share)s seen.", { share: exact(tour.required_share * 100, "%") });
  const where = place
    ? _("Screen %(n)s of %(total)s.", { n: place.index + 1, total: steps.length })
    : tour.seen_by.length > 0 && _("Looked at by %(names)s.", { names: tour.seen_by.join(", ") });
  return [where, needed, tour.seen_share === 1 && _("All of the sheet has been seen.")]
    .filter(Boolean)
    .join(" ");
}
