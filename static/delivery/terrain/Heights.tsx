/** Surveyed heights against the model: points, profiles, and their tables. */
import LineString from "ol/geom/LineString";
import Point from "ol/geom/Point";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { get, send } from "../../api/client";
import { useResource } from "../../api/resource";
import { Form, Select } from "../../components/Form";
import { LongList } from "../../components/LongList";
import { showNotice } from "../../components/Notice";
import { metres } from "../../format";
import { _, ngettext } from "../../i18n";
import { useOverlay } from "../../map/hooks";
import { colourOf, feature, line, ring } from "../../map/symbols";
import type { ComparedHeight, HeightErrors, HeightTable, SurveyedHeights } from "./documents";
import { ProfileChart } from "./ProfileChart";
import { jumpTo, Notes, type Parts, ReadingOptions } from "./parts";

// The largest errors get a mark on the map.
const MOST_MARKED = 2000;

export function Heights(parts: Parts): VNode | null {
  const { review, terrain, onChange } = parts;
  const { model, displacement } = terrain;
  const path = `deliveries/${review.delivery.id}/surveyed-heights/`;
  const { value: heights, reload } = useResource<SurveyedHeights>(
    get,
    path,
    JSON.stringify([model, terrain.pending]),
  );
  const points = useMemo(() => worstFirst(heights), [heights]);
  const limit = model?.height_limit_m ?? Number.POSITIVE_INFINITY;
  const isOver = (point: ComparedHeight): boolean => Math.abs(point.error_m ?? 0) > limit;
  const marks = useMemo(() => {
    const at = (point: ComparedHeight): number[] => [point.easting, point.northing];
    const profiles = heights?.tables.filter((table) => table.kind === "profile" && table.points.length) ?? [];
    return [
      ...profiles.map((table) =>
        feature(new LineString(table.points.map(at)), line(colourOf("accent"), 1.5)),
      ),
      ...points
        .slice(0, MOST_MARKED)
        .map((point) => feature(new Point(at(point)), ring(colourOf(isOver(point) ? "bad" : "accent"), 3))),
    ];
  }, [heights, points, limit]);
  useOverlay(review.map, marks);
  if (!heights) return null;

  const changed = (): Promise<unknown> => Promise.all([reload(), onChange()]);
  const open = !review.delivery.signed_off;
  const remove = ({ id, name }: HeightTable): unknown =>
    confirm(_("Remove the heights of %(file)s?", { file: name })) &&
    send("DELETE", `height-tables/${id}/`).then(changed, showNotice);
  async function add(form: HTMLFormElement): Promise<void> {
    await send("POST", path, new FormData(form));
    form.reset();
    await changed();
  }

  const table = (each: HeightTable): VNode => (
    <li key={each.id} class="row tall">
      <span class="name">{each.name}</span>
      {open && (
        <button type="button" class="quiet" onClick={() => remove(each)}>
          {_("Remove")}
        </button>
      )}
      <small>
        {each.height_errors
          ? figures(each.height_errors)
          : ngettext("%(n)s point", "%(n)s points", each.count)}
      </small>
      {each.kind === "profile" && each.points.length > 1 && (
        <ProfileChart profile={each} limit={model?.profile_limit_m ?? null} />
      )}
      <Notes texts={each.notes} />
    </li>
  );
  const ratio = displacement ? displacement.radius_mm / displacement.focal_length_mm : 0;
  const row = (point: ComparedHeight): VNode => {
    const { name, easting, northing, error_m } = point;
    return (
      <li key={`${name} ${easting} ${northing}`}>
        <button
          type="button"
          class="row"
          onClick={() => jumpTo(parts, [easting, northing, easting, northing])}
        >
          <span class="name">{name}</span>
          {error_m === null ? (
            <span class="muted">{_("The model has no height here")}</span>
          ) : (
            <>
              <span class={isOver(point) ? "bad" : undefined}>{`ΔH ${metres(error_m, true)}`}</span>
              <small class="muted">
                {_("displaces up to %(shift)s", { shift: metres(Math.abs(error_m) * ratio) })}
              </small>
            </>
          )}
        </button>
      </li>
    );
  };
  return (
    <>
      <details class="imports" open={heights.tables.length > 0 || undefined}>
        <summary>
          {_("Surveyed profiles and tables of heights (%(n)s)", { n: heights.tables.length })}
        </summary>
        <ul class="rows">{heights.tables.map(table)}</ul>
        {heights.withheld > 0 && (
          <p class="muted">
            {_("Points not shown until the check points near them are measured: %(n)s.", {
              n: heights.withheld,
            })}
          </p>
        )}
        {open && (
          <Form onSubmit={(_fields, form) => add(form)}>
            <div class="field">
              <label>
                <span>{_("A table of surveyed heights")}</span>
                <input type="file" name="file" required />
              </label>
              <small>{_("Check points that have a height count without one.")}</small>
            </div>
            <Select
              label={_("It holds")}
              name="kind"
              options={[
                ["points", _("Height points")],
                ["profile", _("A profile, in the order of its rows")],
              ]}
            />
            <ReadingOptions />
            <button type="submit">{_("Import the heights")}</button>
          </Form>
        )}
      </details>
      {points.length > 0 && (
        <details>
          <summary>{_("Height errors at points (%(n)s)", { n: points.length })}</summary>
          {model?.height_errors && <p class="muted">{figures(model.height_errors)}</p>}
          <LongList label={_("Height points")} items={points} nameOf={(point) => point.name} row={row} />
        </details>
      )}
    </>
  );
}

function worstFirst(heights: SurveyedHeights | undefined): ComparedHeight[] {
  const size = ({ error_m }: ComparedHeight): number => (error_m === null ? -1 : Math.abs(error_m));
  const listed = heights?.tables.flatMap((table) => (table.kind === "points" ? table.points : [])) ?? [];
  return [...(heights?.check_points ?? []), ...listed].sort((a, b) => size(b) - size(a));
}

const figures = ({ n, rmse_m, mean_m, largest_m }: HeightErrors): string =>
  _("On the model: %(n)s. RMSE %(rmse)s, mean %(mean)s, largest %(largest)s.", {
    n,
    rmse: metres(rmse_m),
    mean: metres(mean_m, true),
    largest: metres(largest_m, true),
  });
