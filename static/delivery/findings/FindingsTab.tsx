/** One queue of all that the machine proposes, worst first. */
import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import type { Inspection } from "../../api/findings";
import { useKeys } from "../../components/keys";
import { _ } from "../../i18n";
import { NoSheets } from "../Overview";
import type { Review } from "../review";
import { go, sheetInAddress } from "../route";
import { Filters, FindingList } from "./FindingList";
import { FindingMap } from "./FindingMap";
import { FINDINGS_CHANGED } from "./FindingsLabel";
import { OpenFinding, Outcome } from "./OpenFinding";
import { Standing } from "./Standing";
import { prefetch } from "./showing";
import { useInspection } from "./useInspection";
import { type Filter, useQueue } from "./useQueue";
import { KINDS } from "./words";

export function FindingsTab({ review }: { review: Review }): VNode {
  const sheet = sheetInAddress();
  if (!review.index.bounds) return <NoSheets review={review} />;
  return <Findings key={sheet} review={review} sheet={sheet} />;
}

/** With a `sheet`, only its findings, and the way leads back to it. */
function Findings({ review, sheet }: { review: Review; sheet: number | undefined }): VNode | null {
  const { map, delivery, project } = review;
  const [filter, setFilter] = useState<Filter>({ state: "awaiting", kind: "" });
  const { value: inspection, reload } = useInspection(delivery.id, delivery.imagery_revision, sheet);
  const asked = Object.entries({ ...filter, sheet: String(sheet ?? "") }).filter(([, value]) => value);
  const queue = useQueue(
    `deliveries/${delivery.id}/findings/?${new URLSearchParams(asked)}`,
    JSON.stringify([inspection?.awaiting_by_kind, inspection?.sheets_inspected]),
    async () => {
      window.dispatchEvent(new Event(FINDINGS_CHANGED));
      reload();
    },
  );
  const { rows, active, next, last, history } = queue;
  const reviews = project.rights.includes("review");

  const [begun, setBegun] = useState(false);
  useLayoutEffect(() => {
    if (begun || !rows) return;
    setBegun(true);
    if (sheet) queue.pick(rows[0]);
  }, [rows === undefined]);
  useEffect(() => next && prefetch(map, next), [next?.id, active?.id]);
  useEffect(() => () => void history.settled().then(review.refresh), []);

  /** Once the decisions under way are stored, so that the sheet's page has them. */
  const back = (): unknown =>
    sheet ? history.settled().then(() => go(`sheets/${sheet}/`)) : queue.pick(undefined);
  const backText = sheet ? _("Back to the sheet") : _("All findings");
  const nextText = active ? _("Next finding") : _("Start with the worst");
  useKeys({
    n: [nextText, () => queue.step(1)],
    q: () => queue.step(1),
    b: [_("Previous finding"), () => queue.step(-1)],
    escape: [backText, back],
    "ctrl+z": reviews && [_("Undo"), history.undo],
  });

  if (!inspection) return null;
  return (
    <>
      <header class="findings-header">
        <Standing inspection={inspection} />
        <Filters
          filter={filter}
          inspection={inspection}
          onChange={(chosen) => {
            setFilter(chosen);
            queue.pick(undefined);
          }}
        />
      </header>
      <div class="scroll">
        <section>
          <FindingList queue={queue} />
          {rows?.length === 0 && <p class="empty">{whyEmpty(filter, inspection)}</p>}
        </section>
      </div>
      <footer class="finding">
        <small role="status">
          {last && (
            <>
              {`${KINDS[last.kind]} · ${last.name}. `}
              <Outcome finding={last} />
            </>
          )}
        </small>
        {active ? (
          <OpenFinding key={active.id} review={review} finding={active} queue={queue} />
        ) : (
          begun && <FindingMap review={review} sheet={sheet} findings={rows ?? []} onPick={queue.pick} />
        )}
        <div class="actions walk">
          {reviews && (
            <button type="button" disabled={!history.canUndo} onClick={history.undo}>
              {_("Undo")} <kbd>Ctrl Z</kbd>
            </button>
          )}
          {(active || sheet) && (
            <button type="button" onClick={back}>
              {backText} <kbd>Esc</kbd>
            </button>
          )}
          <button
            type="button"
            class={active ? undefined : "primary"}
            disabled={!rows?.some(({ id }) => id !== active?.id)}
            onClick={() => queue.step(1)}
          >
            {nextText} <kbd>N</kbd>
          </button>
        </div>
      </footer>
    </>
  );
}

function whyEmpty({ state, kind }: Filter, { progress }: Inspection): string {
  if (state !== "awaiting" || kind) return _("No finding is of this kind.");
  return progress === null
    ? _("Nothing awaits a reviewer. The machine misses some faults, so each sheet still needs a look.")
    : _("Nothing yet. Findings appear here as the sheets are inspected.");
}
