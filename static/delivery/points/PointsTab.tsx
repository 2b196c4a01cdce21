import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { getAll, send } from "../../api/client";
import type { CheckPoint, Measurement } from "../../api/points";
import { useResource } from "../../api/resource";
import type { Sheet } from "../../api/types";
import { Badge } from "../../components/Badge";
import { type Fields, Form, Input } from "../../components/Form";
import { LongList } from "../../components/LongList";
import { metres } from "../../format";
import { _ } from "../../i18n";
import { sheetsAt } from "../../map/sheetIndex";
import { NoSheets } from "../Overview";
import { Rmse } from "../Rmse";
import type { Review } from "../review";
import { Link } from "../route";
import { useHistory } from "../undo";
import { Walk } from "../Walk";
import { AxisTable } from "./AxisTable";
import { Measuring } from "./Measuring";
import { ResidualMap } from "./ResidualMap";
import { beyondLimit } from "./residuals";
import { Scatter } from "./Scatter";

export function PointsTab({ review }: { review: Review }): VNode | null {
  const { project, delivery, sheets, accuracy } = review;
  const changes = JSON.stringify([delivery.imagery_revision, accuracy.statistics]);
  const points = useResource<CheckPoint[]>(getAll, `projects/${project.id}/points/`, changes);
  const marks = useResource<Measurement[]>(getAll, `deliveries/${delivery.id}/measurements/`, changes);
  const [activeId, setActiveId] = useState<number>();
  const history = useHistory(() => Promise.all([points.reload(), marks.reload(), review.refresh()]));

  const all = points.value;
  const sheetsOf = useMemo(() => {
    const current = sheets.filter((sheet) => sheet.current);
    return new Map<number, Sheet[]>(
      all?.map((point) => [point.id, sheetsAt(current, [point.easting, point.northing])]),
    );
  }, [all, sheets]);
  const measured = new Set(marks.value?.map((mark) => mark.point));
  const waiting = (all ?? []).filter(
    (point) => point.counts && !measured.has(point.id) && sheetsOf.get(point.id)?.length,
  );

  if (!sheets.length) return <NoSheets review={review} />;
  if (!all || !marks.value) return null;
  const active = all.find((point) => point.id === activeId);
  const residuals = new Map(accuracy.residuals.map((residual) => [residual.point, residual]));

  function stateOf(point: CheckPoint): VNode {
    const residual = residuals.get(point.id);
    if (!point.counts)
      return <span class="muted">{point.exclusion_reason ? _("Excluded") : _("Does not count")}</span>;
    if (residual && beyondLimit(residual, accuracy)) {
      return (
        <Badge of="warn" text={_("Beyond limit: %(distance)s", { distance: metres(residual.distance_m) })} />
      );
    }
    if (residual) return <span>{metres(residual.distance_m)}</span>;
    return sheetsOf.get(point.id)?.length ? (
      <Badge of="not_measured" />
    ) : (
      <span class="muted">{_("On no sheet")}</span>
    );
  }

  async function add(fields: Fields, form: HTMLFormElement): Promise<void> {
    const point = await send<CheckPoint>("POST", `projects/${project.id}/points/`, {
      name: fields.text("name"),
      easting: fields.number("easting"),
      northing: fields.number("northing"),
    });
    form.reset();
    (document.activeElement as HTMLElement | null)?.blur();
    await points.reload();
    setActiveId(point.id);
  }

  return (
    <>
      <header>
        <Rmse accuracy={accuracy} />
        {accuracy.statistics && (
          <div class="beside">
            <Scatter accuracy={accuracy} points={all} activeId={activeId} />
            <AxisTable accuracy={accuracy} statistics={accuracy.statistics} />
          </div>
        )}
      </header>
      <div class="scroll">
        <details open={!all.length}>
          <summary>{_("Add a point by its coordinates")}</summary>
          <Form onSubmit={add}>
            <div class="columns">
              <Input label={_("Name")} name="name" required />
              <Input
                label={_("Easting (%(unit)s)", { unit: project.map.unit })}
                name="easting"
                numeric
                required
              />
              <Input
                label={_("Northing (%(unit)s)", { unit: project.map.unit })}
                name="northing"
                numeric
                required
              />
            </div>
            <button type="submit">{_("Add and go there")}</button>
          </Form>
        </details>
        <section>
          {!all.length && (
            <p class="empty">
              {_("There are no check points yet. Type one above, or")}{" "}
              <Link to="files/">{_("upload a table of them.")}</Link>
            </p>
          )}
          <LongList
            label={_("Check points")}
            items={all}
            current={activeId}
            nameOf={(point) => point.name}
            row={(point) => (
              <li key={point.id}>
                <button
                  type="button"
                  class="row"
                  aria-current={point === active}
                  onClick={() => setActiveId(point.id)}
                >
                  <span class="name">
                    {point.name} <span class="muted">{point.description}</span>
                  </span>
                  {point.used_in_triangulation && <span class="tag">{_("In triangulation")}</span>}
                  {stateOf(point)}
                </button>
              </li>
            )}
          />
        </section>
      </div>
      <footer>
        {active ? (
          <Measuring
            key={active.id}
            review={review}
            point={active}
            sheets={sheetsOf.get(active.id) ?? []}
            marks={marks.value}
            history={history}
          />
        ) : (
          <ResidualMap review={review} points={all} onPick={setActiveId} />
        )}
        <Walk
          ids={all.map((point) => point.id)}
          waiting={new Set(waiting.map((point) => point.id))}
          activeId={active?.id}
          onPick={setActiveId}
          history={history}
          allText={_("All points")}
          nextText={_("Next point (%(n)s left)", { n: waiting.length })}
        />
      </footer>
    </>
  );
}
