import type { VNode } from "preact";
import type { Accuracy, CheckPoint } from "../../api/points";
import { Badge } from "../../components/Badge";
import { LongList } from "../../components/LongList";
import { metres } from "../../format";
import { _, ngettext } from "../../i18n";
import { beyondLimit, blundersOf } from "./residuals";
import { byPoint, type Task, waits } from "./tasks";

interface Props {
  tasks: Task[];
  accuracy: Accuracy;
  activeId: number | undefined;
  onPick: (id: number) => void;
}

export function PointList({ tasks, accuracy, activeId, onPick }: Props): VNode {
  const residuals = new Map(accuracy.residuals.map((residual) => [residual.point, residual]));
  const blunders = blundersOf(accuracy);
  const tasksOf = byPoint(tasks, (task) => task.point.id);

  function stateOf(point: CheckPoint, own: Task[]): VNode {
    const muted = (text: string): VNode => <span class="muted">{text}</span>;
    const residual = residuals.get(point.id);
    if (residual && beyondLimit(residual, accuracy)) {
      return (
        <Badge of="warn" text={_("Beyond limit: %(distance)s", { distance: metres(residual.distance_m) })} />
      );
    }
    if (residual && blunders.has(point.id)) {
      return <Badge of="warn" text={_("Blunder? %(distance)s", { distance: metres(residual.distance_m) })} />;
    }
    if (residual) return <span>{metres(residual.distance_m)}</span>;
    if (!point.counts) return muted(point.exclusion_reason ? _("Excluded") : _("Does not count"));
    if (own.some((task) => task.marks.length && !task.finding)) return muted(_("Measured"));
    if (own.every((task) => task.finding)) return muted(_("Not identifiable"));
    return own.some((task) => task.sheet) ? <Badge of="not_measured" /> : muted(_("On no sheet"));
  }

  function row(point: CheckPoint): VNode {
    const own = tasksOf.get(point.id) ?? [];
    const left = own.filter((task) => waits(task, false)).length;
    return (
      <li key={point.id}>
        <button
          type="button"
          class="row"
          aria-current={point.id === activeId}
          onClick={() => onPick(point.id)}
        >
          <span class="name">
            {point.name} <span class="muted">{point.description}</span>
          </span>
          {point.used_in_triangulation && <span class="tag">{_("In triangulation")}</span>}
          {own.length > 1 && left > 0 && (
            <span class="tag">{ngettext("%(n)s sheet left", "%(n)s sheets left", left)}</span>
          )}
          {stateOf(point, own)}
        </button>
      </li>
    );
  }

  return (
    <LongList
      label={_("Check points")}
      items={[...new Set(tasks.map((task) => task.point))]}
      current={activeId}
      nameOf={(point) => point.name}
      row={row}
    />
  );
}
