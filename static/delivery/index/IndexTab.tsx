/** The project's sheets against those ordered. */
import { createEmpty, extend, isEmpty } from "ol/extent";
import type Feature from "ol/Feature";
import MultiPolygon from "ol/geom/MultiPolygon";
import { Fill, Style } from "ol/style";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { get } from "../../api/client";
import { usePolling, useResource } from "../../api/resource";
import type { Bounds, Completeness, IrregularSheet } from "../../api/types";
import { pageUrl } from "../../boot";
import { Badge, type Meaning, toneOf } from "../../components/Badge";
import { LongList } from "../../components/LongList";
import { _ } from "../../i18n";
import { useImagery, useMapClick, useOnChange, useOverlay } from "../../map/hooks";
import { colourOf, feature, label, line, SIGNS } from "../../map/symbols";
import { mosaicGrid, mosaicOf, type Review } from "../review";

const STATES = {
  missing: ["not_measured", _("Missing")],
  unexpected: ["warn", _("Unexpected")],
  misnamed: ["fail", _("Misnamed")],
  misplaced: ["fail", _("Misplaced")],
  not_filled: ["fail", _("Not filled")],
} satisfies Record<string, [Meaning, string]>;
type State = keyof typeof STATES;

interface Finding {
  name: string;
  state: State;
  shape: MultiPolygon;
  sheet?: IrregularSheet;
}

export function IndexTab({ review }: { review: Review }): VNode | null {
  const { map, project, delivery } = review;
  const path = `projects/${project.id}/completeness/`;
  const { value: standing, reload } = useResource<Completeness>(get, path, delivery.imagery_revision);
  usePolling(reload, standing?.pending ? 500 : 60_000);
  const [picked, setPicked] = useState<number>();
  const findings = useMemo(() => findingsOf(standing), [standing]);
  const area = useMemo(() => standing?.area && new MultiPolygon(standing.area.coordinates), [standing]);

  useImagery(map, mosaicOf(review), mosaicGrid(review));
  useOverlay(
    map,
    useMemo(
      () => [...outlines(findings), ...(area ? [feature(area, line(colourOf("accent"), 2))] : [])],
      [findings, area],
    ),
  );
  useOverlay(
    map,
    useMemo(() => names(findings), [findings]),
    true,
  );
  useOnChange(Boolean(standing), () => {
    const shapes = [...findings.map((finding) => finding.shape), ...(area ? [area] : [])];
    const box = shapes.reduce(
      (all, shape) => extend(all, shape.getExtent()),
      extend(createEmpty(), review.index.bounds ?? createEmpty()),
    );
    if (!isEmpty(box)) map.fit(box as Bounds);
  });
  useMapClick(map, (_position, id) => setPicked(id));
  if (!standing) return null;

  const row = (finding: Finding): VNode => {
    const { name, state, sheet, shape } = finding;
    const id = findings.indexOf(finding);
    return (
      <li key={id} class="row tall" aria-current={id === picked}>
        <button type="button" class="name link" onClick={() => map.fit(shape.getExtent() as Bounds)}>
          {name}
        </button>
        <Badge of={STATES[state][0]} text={STATES[state][1]} />
        {sheet && (
          <small>
            {sheet.note} <a href={pageUrl(`deliveries/${sheet.delivery}/sheets/${sheet.id}/`)}>{_("Open")}</a>
          </small>
        )}
      </li>
    );
  };
  return (
    <div class="scroll">
      <section>
        <Summary review={review} standing={standing} />
      </section>
      <section>
        <LongList
          label={_("Discrepancies")}
          items={findings}
          nameOf={(each) => each.name}
          current={picked}
          row={row}
        />
      </section>
    </div>
  );
}

function Summary({ review: { project }, standing }: { review: Review; standing: Completeness }): VNode {
  const { ordered, missing, irregular, pending } = standing;
  if (pending) return <p class="muted">{_("Comparing the sheets with the index…")}</p>;
  const count = (state: State): number => irregular.filter((sheet) => sheet.place === state).length;
  return (
    <>
      {ordered === null ? (
        <p class="empty">
          {_("To see which sheets are missing, the project needs a sheet index and its area.")}{" "}
          {project.rights.includes("manage") ? (
            <a href={pageUrl(`projects/${project.id}/settings/`)}>{_("Give them under Settings.")}</a>
          ) : (
            _("Ask the agency to give them.")
          )}
        </p>
      ) : (
        <h2>
          {_("%(done)s of %(all)s sheets delivered, in all deliveries", {
            done: ordered - missing.length,
            all: ordered,
          })}
        </h2>
      )}
      {(project.index || standing.area) && (
        <p class="facts">
          {(Object.keys(STATES) as State[]).map((state) => {
            const n = state === "missing" ? missing.length : count(state);
            return n > 0 && <Badge key={state} of={STATES[state][0]} text={`${STATES[state][1]}: ${n}`} />;
          })}
          {!irregular.length && !missing.length && <Badge of="pass" text={_("Nothing is amiss")} />}
        </p>
      )}
    </>
  );
}

function findingsOf(standing: Completeness | undefined): Finding[] {
  const { irregular = [], missing = [] } = standing ?? {};
  const shaped = ({ name, outline }: Completeness["missing"][number]) => ({
    name,
    shape: new MultiPolygon(outline.coordinates),
  });
  return [
    ...irregular.map((sheet): Finding => ({ ...shaped(sheet), state: sheet.place, sheet })),
    ...missing.map((cell): Finding => ({ ...shaped(cell), state: "missing" })),
  ];
}

function outlines(findings: Finding[]): Feature[] {
  const empty = [
    new Style({ fill: new Fill({ color: "#0003" }) }),
    ...line(colourOf("open"), 1, { dash: [4, 5] }),
  ];
  return findings.map(({ shape, state }, id) =>
    feature(shape, state === "missing" ? empty : line(colourOf(toneOf(STATES[state][0])), 2), id),
  );
}

function names(findings: Finding[]): Feature[] {
  return findings.map(({ name, shape, state }, id) => {
    const [meaning, text] = STATES[state];
    const tone = toneOf(meaning);
    return feature(shape, label(`${name}\n${SIGNS[tone]} ${text}`, colourOf(tone)), id);
  });
}
