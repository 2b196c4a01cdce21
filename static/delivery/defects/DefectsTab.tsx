/** A delivery's defects: on the map, in a list, and one at a time with its thread. */
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { apiUrl, getAll } from "../../api/client";
import type { Defect } from "../../api/defects";
import { usePolling, useResource } from "../../api/resource";
import { LongList } from "../../components/LongList";
import { _ } from "../../i18n";
import { useImagery, useOnChange } from "../../map/hooks";
import { gridOf } from "../../map/pixelGrid";
import { NoSheets } from "../Overview";
import { mosaicGrid, mosaicOf, type Review, showAll, useSheet } from "../review";
import { go, usePath } from "../route";
import { Walk } from "../Walk";
import { DefectRow, searchText } from "./DefectRow";
import { DefectMarks, showDefect } from "./marks";
import { Thread } from "./Thread";
import { VersionLink } from "./VersionLink";
import { FOR_REVIEWER, isSettled, KINDS, SEVERITIES, STATES } from "./words";

const POLL_MS = 15000;
const FILTERS = {
  state: [_("State"), { unsettled: _("Not closed"), review: _("For a reviewer"), ...STATES, "": _("Any") }],
  kind: [_("Kind"), { "": _("Any"), ...KINDS }],
  severity: [_("Severity"), { "": _("Any"), ...SEVERITIES }],
} as const;
type Filter = Record<keyof typeof FILTERS, string>;

// Kept across a visit to a sheet.
let lastFilter: Filter = { state: "unsettled", kind: "", severity: "" };

function passes(defect: Defect, { state, kind, severity }: Filter): boolean {
  const groups = { unsettled: !isSettled(defect), review: FOR_REVIEWER.includes(defect.state) };
  const inState = groups[state as keyof typeof groups] ?? ["", defect.state].includes(state);
  return inState && ["", defect.kind].includes(kind) && ["", defect.severity].includes(severity);
}

const pick = (id: number | undefined): void => go(id ? `defects/?defect=${id}` : "defects/");

export function DefectsTab({ review }: { review: Review }): VNode | null {
  const { delivery, project } = review;
  const path = `deliveries/${delivery.id}/defects`;
  const { value: all, reload } = useResource<Defect[]>(getAll, `${path}/`, delivery.imagery_revision);
  usePolling(reload, POLL_MS);
  usePath();
  const activeId = Number(new URLSearchParams(location.search).get("defect"));
  const [filter, setFilter] = useState(lastFilter);
  lastFilter = filter;
  // The one just closed stays until the next is taken.
  const shown = useMemo(
    () => (all ?? []).filter((each) => each.id === activeId || passes(each, filter)),
    [all, filter, activeId],
  );
  if (!review.index.bounds) return <NoSheets review={review} />;
  if (!all) return null;

  const active = shown.find((each) => each.id === activeId);
  const reviews = project.rights.includes("review");
  const waiting = shown.filter(({ state }) => (reviews ? FOR_REVIEWER.includes(state) : state === "open"));
  const changed = (): Promise<unknown> => Promise.all([reload(), review.refresh()]);
  const row = (defect: Defect): VNode => (
    <DefectRow key={defect.id} defect={defect} active={defect === active} onPick={pick} withSheet>
      <Thread listed={defect} onChange={changed} withKeys>
        <VersionLink delivery={defect.last_delivery} version={defect.last_version} class="button">
          {_("Open the sheet")}
        </VersionLink>
      </Thread>
    </DefectRow>
  );
  const place = active ? shown.indexOf(active) : -1;
  const next = [...shown.slice(place + 1), ...shown.slice(0, Math.max(0, place))].find((each) =>
    waiting.includes(each),
  );
  return (
    <>
      <DefectMap review={review} active={active} />
      <DefectMarks map={review.map} defects={shown} activeId={active?.id} onPick={pick} />
      {!active && all.length > 0 && (
        <header>
          <div class="spread">
            <h2>{_("%(shown)s of %(all)s defects", { shown: shown.length, all: all.length })}</h2>
            <a href={apiUrl(`${path}.gpkg`)}>{_("Download open defects (GeoPackage)")}</a>
          </div>
          <div class="columns">
            {Object.entries(FILTERS).map(([name, [label, options]]) => (
              <label key={name} class="field">
                <span>{label}</span>
                <select
                  value={filter[name as keyof Filter]}
                  onChange={(event) => setFilter({ ...filter, [name]: event.currentTarget.value })}
                >
                  {Object.entries(options).map(([value, text]) => (
                    <option key={value} value={value}>
                      {text}
                    </option>
                  ))}
                </select>
              </label>
            ))}
          </div>
        </header>
      )}
      <div class="scroll">
        <section>
          {!shown.length && <p class="empty">{emptyText(all.length > 0, reviews)}</p>}
          {active ? (
            <ul class="rows">{row(active)}</ul>
          ) : (
            <LongList label={_("Defects")} items={shown} nameOf={searchText} row={row} />
          )}
        </section>
      </div>
      <footer>
        <Walk
          opened={active !== undefined}
          hasNext={next !== undefined}
          onNext={() => pick(next?.id)}
          onAll={() => pick(undefined)}
          history={undefined}
          allText={_("All defects")}
          nextText={
            reviews
              ? _("Next to verify (%(n)s left)", { n: waiting.length })
              : _("Next to answer (%(n)s left)", { n: waiting.length })
          }
        />
      </footer>
    </>
  );
}

function emptyText(filtered: boolean, reviews: boolean): string {
  if (filtered) return _("No defect matches these filters.");
  return reviews
    ? _("No defect has been marked. Open a sheet and press D to mark one.")
    : _("No defect has been marked in this delivery.");
}

/** The active defect's own sheet lies on top, or a neighbour's overlap could hide the fault. */
function DefectMap({ review, active }: { review: Review; active: Defect | undefined }): null {
  const { map, delivery } = review;
  const sheet = useSheet(review, active?.last_version);
  const own = active ? [{ layer: `sheet-${active.last_version}`, revision: delivery.imagery_revision }] : [];
  useImagery(map, [...mosaicOf(review), ...own], sheet ? gridOf(sheet) : mosaicGrid(review));
  useOnChange(active?.id, () => (active ? showDefect(map, active) : showAll(review)));
  return null;
}
