import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { getAll } from "../api/client";
import { useListing, withQuery } from "../api/listing";
import type { Sheet } from "../api/types";
import { Checks } from "../components/Checks";
import { showNotice } from "../components/Notice";
import { Progress } from "../components/Progress";
import { Services } from "../components/Services";
import { number } from "../format";
import { _ } from "../i18n";
import { shapeOf } from "../map/sheetIndex";
import { BatchActions } from "./overview/BatchActions";
import { Filters, filtered, matching, useFilter, useFilteredIndex } from "./overview/Filters";
import { MapSelection } from "./overview/MapSelection";
import { SheetTable } from "./overview/SheetTable";
import { SigningOff } from "./overview/SigningOff";
import { Rmse } from "./Rmse";
import { type Review, sheetCount } from "./review";
import { Link } from "./route";
import { useStatusMap } from "./statusMap";

export function Overview({ review }: { review: Review }): VNode {
  const { project, delivery, index, accuracy, revision } = review;
  const [filter, setFilter] = useFilter();
  const [ticked, setTicked] = useState<Map<number, Sheet>>();
  const maySelect = project.rights.includes("review") && !delivery.signed_off;
  const selection = maySelect ? ticked : undefined;
  const path = filtered(`deliveries/${delivery.id}/sheets/`, filter);
  const listing = useListing<Sheet>(path, revision);
  const drawn = useFilteredIndex(review, filter);
  // Nothing is done to a sheet that the filter hides.
  const chosen = useMemo(() => {
    const now = new Map(review.sheets.map((sheet) => [sheet.id, sheet]));
    return matching(
      [...(selection?.values() ?? [])].map((sheet) => now.get(sheet.id) ?? sheet),
      filter,
    );
  }, [review.sheets, selection, filter]);
  useStatusMap(review, drawn);
  if (!index.bounds) return <NoSheets review={review} />;

  const add = (more: Sheet[]): void =>
    setTicked((last) => last && new Map([...last, ...more.map((sheet) => [sheet.id, sheet] as const)]));
  function drop(ids: number[]): void {
    const gone = new Set(ids);
    setTicked((last) => last && new Map([...last].filter(([id]) => !gone.has(id))));
  }
  const toggle = (sheet: Sheet): void => (selection?.has(sheet.id) ? drop([sheet.id]) : add([sheet]));
  /** Those that the filter leaves, also beyond the list's first rows. */
  async function addAll(box?: number[]): Promise<void> {
    const found = index.blocks.length
      ? await getAll<Sheet>(withQuery(path, { bbox: box }))
      : matching(index.sheets, filter);
    add(found.filter((sheet) => !box || shapeOf(sheet).intersectsExtent(box)));
  }
  const shown = listing?.count ?? sheetCount(delivery);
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
              {_("Shown: %(shown)s of %(all)s", { shown: number(shown), all: number(sheetCount(delivery)) })}
            </span>
            <div class="actions">
              {selection && (
                <button
                  type="button"
                  onClick={() => (chosen.length < shown ? addAll().catch(showNotice) : setTicked(new Map()))}
                >
                  {chosen.length < shown ? _("Select all shown") : _("Select none")}
                </button>
              )}
              {maySelect && (
                <button type="button" onClick={() => setTicked(selection ? undefined : new Map())}>
                  {selection ? _("Finish selecting") : _("Select several…")}
                </button>
              )}
            </div>
          </div>
          <Filters assignees={index.assignees} filter={filter} onChange={setFilter} />
          {listing && <SheetTable listing={listing} chosen={selection} onToggle={toggle} />}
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
        <MapSelection
          map={review.map}
          sheets={drawn.sheets}
          chosen={chosen}
          onToggle={toggle}
          onBox={(box) => addAll(box).catch(showNotice)}
        />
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
