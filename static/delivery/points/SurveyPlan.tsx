/** Where points must still be surveyed: on the map, and as a file for the field. */
import { boundingExtent, buffer, getHeight, getWidth } from "ol/extent";
import MultiPolygon from "ol/geom/MultiPolygon";
import Point from "ol/geom/Point";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { apiUrl, get } from "../../api/client";
import type { CheckPoint, Plan, PlanAnswer } from "../../api/points";
import { useResource } from "../../api/resource";
import type { Bounds, Completeness } from "../../api/types";
import { pageUrl } from "../../boot";
import { Checks } from "../../components/Checks";
import { type Fields, Form, Input, Select } from "../../components/Form";
import { LongList } from "../../components/LongList";
import { exact, number, place } from "../../format";
import { _, ngettext } from "../../i18n";
import { useImagery, useOnChange, useOverlay } from "../../map/hooks";
import { plainIndex } from "../../map/sheetIndex";
import { colourOf, feature, label, line, ring } from "../../map/symbols";
import { mosaicGrid, mosaicOf, type Review } from "../review";
import { centreOf } from "./tasks";

const FILES = { csv: "CSV", geojson: "GeoJSON", gpkg: "GeoPackage", gpx: "GPX" };
const BASES = { delivered: _("The sheets delivered"), ordered: _("The index and area ordered") };

interface Props {
  review: Review;
  points: CheckPoint[];
}

export function SurveyPlan({ review, points }: Props): VNode {
  const { project, delivery } = review;
  const [asked, setAsked] = useState<{ query: string; answer: PlanAnswer }>();
  const base = `deliveries/${delivery.id}/survey-plan`;
  const usual = useResource<PlanAnswer>(get, `${base}/`, `${delivery.imagery_revision} ${points.length}`);
  const answer = asked?.answer ?? usual.value;
  usePlanOnMap(review, points, answer?.plan);

  async function ask(fields: Fields): Promise<void> {
    const given = ["basis", "count"].filter(fields.text).map((name) => [name, fields.text(name)]);
    const query = `?${new URLSearchParams(given)}`;
    setAsked({ query, answer: await get<PlanAnswer>(`${base}/${query}`) });
  }
  if (!answer) return <section class="muted">{_("Planning…")}</section>;
  const { plan, bases } = answer;
  if (!plan) {
    return (
      <section>
        <p class="empty">
          {_("A plan needs delivered sheets, or the project's sheet index or area.")}{" "}
          {project.rights.includes("manage") && (
            <a href={pageUrl(`projects/${project.id}/settings/`)}>{_("Give them under Settings.")}</a>
          )}
        </p>
      </section>
    );
  }
  return (
    <>
      <section>
        <Summary plan={plan} />
        <Form class="inline" onSubmit={ask}>
          {bases.length > 1 && (
            <Select label={_("Plan over")} name="basis" options={bases.map((each) => [each, BASES[each]])} />
          )}
          <Input label={_("Points in all, at least")} name="count" numeric />
          <button type="submit">{_("Plan again")}</button>
        </Form>
        {plan.points.length > 0 && (
          <p class="facts">
            <span class="muted">{_("Download")}</span>
            {Object.entries(FILES).map(([ending, name]) => (
              <a key={ending} href={apiUrl(`${base}.${ending}${asked?.query ?? ""}`)} download>
                {name}
              </a>
            ))}
          </p>
        )}
      </section>
      {plan.checks.length > 0 && (
        <section>
          <h2>{_("With all of them measured")}</h2>
          <Checks checks={plan.checks} />
        </section>
      )}
      {plan.points.length > 0 && (
        <section>
          <LongList
            label={_("Proposed points")}
            items={plan.points}
            row={({ name, sheet, easting, northing }) => (
              <li key={name}>
                <button
                  type="button"
                  class="row tall"
                  onClick={() => review.map.magnify(1, [easting, northing])}
                >
                  <span class="name">{name}</span>
                  <span class="muted">{sheet}</span>
                  <small>{place(easting, northing, project.map.unit)}</small>
                </button>
              </li>
            )}
          />
        </section>
      )}
    </>
  );
}

function Summary({ plan }: { plan: Plan }): VNode {
  const lacking = plan.points.length;
  return (
    <>
      <h2 aria-live="polite">
        {lacking
          ? ngettext("%(n)s point to survey", "%(n)s points to survey", lacking)
          : plan.needed_points
            ? _("No further point is needed")
            : _("Survey plan")}
      </h2>
      <p>
        {_("Points already there: %(n)s.", { n: number(plan.existing_points) })}{" "}
        {lacking > 0 && _("Near each place, choose a sharp feature at ground level, on the same sheet.")}{" "}
        {lacking > 0 &&
          plan.own_error_limit_m !== null &&
          _("Survey it to %(length)s or better.", { length: exact(plan.own_error_limit_m, "m") })}
      </p>
      {plan.warnings.map((warning) => (
        <small key={warning}>{warning}</small>
      ))}
    </>
  );
}

function usePlanOnMap(review: Review, points: CheckPoint[], plan: Plan | null | undefined): void {
  const { map, project, sheets } = review;
  const ordered = useResource<Completeness>(get, `projects/${project.id}/completeness/`).value;
  useImagery(map, mosaicOf(review), mosaicGrid(review));
  const outlines = useMemo(() => {
    const dashed = line(colourOf("open"), 1, { dash: [4, 5] });
    const cells = (ordered?.missing ?? []).map(({ outline }) =>
      feature(new MultiPolygon(outline.coordinates), dashed),
    );
    const area =
      ordered?.area && feature(new MultiPolygon(ordered.area.coordinates), line(colourOf("text"), 1));
    return [...plainIndex(sheets), ...cells, ...(area ? [area] : [])];
  }, [sheets, ordered]);
  const places = useMemo(() => plan?.points.map((each) => [each.easting, each.northing]) ?? [], [plan]);
  const [marks, names] = useMemo(() => {
    const [known, proposed] = [
      ring(colourOf("text"), 3),
      [8, 5, 2].flatMap((radius) => ring(colourOf("accent"), radius)),
    ];
    const counting = points.filter((point) => point.counts);
    const proposals = plan?.points ?? [];
    return [
      [
        ...counting.map((point) => feature(new Point(centreOf(point, project.blind_measurement)), known)),
        ...places.map((at) => feature(new Point(at), proposed)),
      ],
      proposals.map((each) =>
        feature(new Point([each.easting, each.northing]), label(each.name, colourOf("accent"), 21)),
      ),
    ];
  }, [points, plan]);
  useOverlay(map, outlines);
  useOverlay(map, marks);
  useOverlay(map, names, true);
  useOnChange(places, () => {
    const known = review.index.bounds ?? project.area_bounds;
    const corners = [...places, ...(known ? [known.slice(0, 2), known.slice(2)] : [])];
    const box = boundingExtent(corners);
    if (corners.length > 1) map.fit(buffer(box, 0.05 * Math.max(getWidth(box), getHeight(box))) as Bounds);
  });
}
