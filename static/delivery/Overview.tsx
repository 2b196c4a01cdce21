import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Sheet } from "../api/types";
import { Checks } from "../components/Checks";
import { Progress } from "../components/Progress";
import { Services } from "../components/Services";
import { number } from "../format";
import { _ } from "../i18n";
import { BatchActions } from "./overview/BatchActions";
import { Filters, matching, useFilter } from "./overview/Filters";
import { MapSelection } from "./overview/MapSelection";
import { SheetTable } from "./overview/SheetTable";
import { SigningOff } from "./overview/SigningOff";
import { Rmse } from "./Rmse";
import type { Review } from "./review";
import { Link } from "./route";
import { useStatusMap } from "./statusMap";

export function Overview({ review }: { review: Review }): VNode {
  const { project, delivery, sheets, accuracy } = review;
  const [filter, setFilter] = useFilter();
  const [ticked, setTicked] = useState<Set<number>>();
  const maySelect = project.rights.includes("review") && !delivery.signed_off;
  const selection = maySelect ? ticked : undefined;
  const shown = useMemo(() => matching(sheets, filter), [sheets, filter]);
  // Nothing is done to a sheet that the filter hides.
  const chosen = useMemo(() => shown.filter((sheet) => selection?.has(sheet.id)), [shown, selection]);
  useStatusMap(review, shown);
  if (!sheets.length) return <NoSheets review={review} />;

  const add = (more: Sheet[]): void =>
    setTicked((last) => new Set([...(last ?? []), ...more.map(({ id }) => id)]));
  function drop(ids: number[]): void {
    const gone = new Set(ids);
    setTicked((last) => last && new Set([...last].filter((id) => !gone.has(id))));
  }
  const toggle = (sheet: Sheet): void => (selection?.has(sheet.id) ? drop([sheet.id]) : add([sheet]));
  return (
    <>
      <div class="scroll">
        <section>
          <Progress counts={delivery.counts} />
        </section>
        {!selection && <SigningOff review={review} />}
        {!selection && (
          <section>
            <Rmse accuracy={accuracy} />
            {!accuracy.statistics && maySelect && (
              <Link to="points/">{_("Measure check points to get it")}</Link>
            )}
          </section>
        )}
        <section class="sheet-list">
          <div class="spread">
            <span class="muted" aria-live="polite">
              {_("Shown: %(shown)s of %(all)s", { shown: number(shown.length), all: number(sheets.length) })}
            </span>
            <div class="actions">
              {selection && (
                <button
                  type="button"
                  onClick={() => (chosen.length < shown.length ? add(shown) : setTicked(new Set()))}
                >
                  {chosen.length < shown.length ? _("Select all shown") : _("Select none")}
                </button>
              )}
              {maySelect && (
                <button type="button" onClick={() => setTicked(selection ? undefined : new Set())}>
                  {selection ? _("Finish selecting") : _("Select several…")}
                </button>
              )}
            </div>
          </div>
          <Filters sheets={sheets} filter={filter} onChange={setFilter} />
          <SheetTable sheets={shown} chosen={selection} onToggle={toggle} />
        </section>
        <section>
          <h2>{_("Accuracy of the delivery")}</h2>
          <Checks checks={accuracy.checks} />
        </section>
        <details>
          <summary>{_("Use in a GIS")}</summary>
          <Services project={project} layer={delivery.layer} />
        </details>
      </div>
      {selection && (
        <MapSelection map={review.map} sheets={shown} chosen={chosen} onToggle={toggle} onAdd={add} />
      )}
      {selection && <BatchActions review={review} chosen={chosen} onDone={drop} />}
    </>
  );
}

export function NoSheets({ review }: { review: Review }): VNode {
  return (
    <div class="scroll">
      <section>
        <p class="empty">
          {_("This delivery has no sheets yet.")}{" "}
          {review.project.rights.includes("deliver") ? (
            <Link to="files/">{_("Upload them under Files.")}</Link>
          ) : (
            _("Ask the agency or the contractor to upload them; they appear here as they arrive.")
          )}
        </p>
      </section>
    </div>
  );
}
