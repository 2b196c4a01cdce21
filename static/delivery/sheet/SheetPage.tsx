/** One sheet alone on the map, with what is left to do on it, its checks and its decision. */

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { get } from "../../api/client";
import { useResource } from "../../api/resource";
import type { Sheet, SheetDetail } from "../../api/types";
import { Badge } from "../../components/Badge";
import { Checks } from "../../components/Checks";
import { useKeys } from "../../components/keys";
import { showNotice } from "../../components/Notice";
import { SheetDocuments } from "../../documents/SheetDocuments";
import { _ } from "../../i18n";
import { useImagery, useOnChange } from "../../map/hooks";
import { gridOf } from "../../map/pixelGrid";
import { SheetChanges } from "../changes/SheetChanges";
import { SheetDefects } from "../defects/SheetDefects";
import { aloneOf, mosaicOf, type Review } from "../review";
import { go } from "../route";
import { DecisionForm, NextSheet, PastDecisions } from "./Decision";
import { FileFacts } from "./FileFacts";
import { useLooking } from "./looking";
import { PhotometryView } from "./Photometry";
import { SheetStops, StopLists } from "./Stops";
import { type SheetState, useSheetState } from "./sheetState";
import { ToDo } from "./ToDo";

const VIEWS = {
  checks: _("Checks"),
  photometry: _("Photometry"),
  stops: _("Stops"),
  file: _("File"),
  documents: _("Documents"),
};
type Adjacent = Record<"previous" | "next", number>;
type View = keyof typeof VIEWS;

// Stepping from sheet to sheet keeps the same view open.
let lastView: View = "checks";

export function SheetPage({ review, id }: { review: Review; id: number }): VNode | null {
  const listed = review.sheets.find((each) => each.id === id);
  const state = useSheetState(id, review.index.blocks.length ? review.revision : JSON.stringify(listed));
  const shown = state.sheet ?? listed;
  return shown ? <OpenSheet review={review} shown={shown} state={state} /> : null;
}

function OpenSheet({ review, shown, state }: { review: Review; shown: Sheet; state: SheetState }): VNode {
  const { map, project, delivery } = review;
  const { sheet } = state;
  const reviews = project.rights.includes("review");
  const changeable = shown.current && !delivery.signed_off;
  const [view, setView] = useState<View>(location.search === "?view=photometry" ? "photometry" : lastView);
  const [alone, setAlone] = useState(true);
  lastView = view;

  const looking = useLooking(review, shown, state, { reviews, changeable });
  // The sheet lies on top of its neighbours, so that what is recorded as seen is its own picture.
  useImagery(map, [...(alone ? [] : mosaicOf(review)), ...aloneOf(review, shown)], gridOf(shown));
  useOnChange(shown.id, () => map.fit(shown.bounds));

  const adjacentPath = `sheet-versions/${shown.id}/adjacent/`;
  const adjacent = useResource<Adjacent>(get, adjacentPath, delivery.imagery_revision).value;
  const step = (to: keyof Adjacent) => async (): Promise<void> => {
    const ids = adjacent ?? (await get<Adjacent>(adjacentPath).catch(showNotice));
    if (ids) go(`sheets/${ids[to]}/`);
  };
  useKeys({
    n: !reviews && step("next"),
    "[": [_("Previous by name"), step("previous")],
    "]": [_("Next by name"), step("next")],
    m: [_("Show the sheet's neighbours"), () => setAlone(!alone)],
    escape: [_("All sheets"), () => go("")],
  });

  const reloadAfter = (work: Parameters<SheetState["work"]>[0]) => async (): Promise<void> => {
    await state.work(work);
    await review.refresh();
  };
  return (
    <>
      <header class="sheet-header">
        <div class="spread">
          <h1>{shown.name}</h1>
          <span class="actions">
            <button
              type="button"
              aria-pressed={!alone}
              title={_("Show it within the mosaic (M)")}
              onClick={() => setAlone(!alone)}
            >
              {_("Neighbours")}
            </button>
            <button
              type="button"
              aria-label={_("Previous by name")}
              title={_("Previous by name")}
              onClick={step("previous")}
            >
              ‹
            </button>
            <button
              type="button"
              aria-label={_("Next by name")}
              title={_("Next by name")}
              onClick={step("next")}
            >
              ›
            </button>
          </span>
        </div>
        <p class="facts">
          <span data-figure="status">
            <Badge of={shown.status} />
          </span>
          <span>
            <span class="muted">{_("Checks:")}</span> <Badge of={shown.verdict} />
          </span>
          {shown.number > 1 && <span class="muted">{_("Version %(n)s", { n: shown.number })}</span>}
          {shown.assignee && <span class="muted">{_("Assigned to %(name)s", { name: shown.assignee })}</span>}
        </p>
        {reviews && <ToDo review={review} sheet={shown} looking={looking} />}
        <div class="flick">
          {(Object.keys(VIEWS) as View[])
            .filter((each) => reviews || each !== "stops")
            .map((each) => (
              <button key={each} type="button" aria-pressed={each === view} onClick={() => setView(each)}>
                {VIEWS[each]}
              </button>
            ))}
        </div>
      </header>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <section class="scroll" tabIndex={0} aria-label={VIEWS[view]}>
        {shown.number > 1 && (
          <SheetChanges review={review} sheet={shown} hidden={view !== "checks"} onCarried={looking.reload} />
        )}
        {sheet && (
          <SheetDefects review={review} sheet={sheet} onChange={reloadAfter("defect")}>
            {view === "checks" && <ChecksView sheet={sheet} />}
            {view === "photometry" && (
              <PhotometryView
                review={review}
                sheet={sheet}
                onPatch={reloadAfter("patch")}
                onJob={reloadAfter("looking")}
              />
            )}
            {view === "stops" && <SheetStops looking={looking} />}
            {view === "stops" && (
              <StopLists project={project} onChange={() => looking.reload().then(review.refresh)} />
            )}
            {view === "file" && <FileFacts sheet={sheet} />}
            {view === "documents" && <SheetDocuments delivery={delivery.id} sheet={sheet.id} />}
          </SheetDefects>
        )}
      </section>
      {sheet && (reviews || !changeable) && (
        <footer>
          {!changeable && <p class="muted">{whyFrozen(sheet)}</p>}
          {reviews && changeable && <DecisionForm review={review} sheet={sheet} state={state} />}
          {reviews && <NextSheet review={review} sheet={sheet} state={state} />}
        </footer>
      )}
    </>
  );
}

function ChecksView({ sheet }: { sheet: SheetDetail }): VNode {
  return (
    <>
      <PastDecisions decisions={sheet.decisions} />
      <section>
        <Checks checks={sheet.checks} />
      </section>
    </>
  );
}

const whyFrozen = (sheet: Sheet): string =>
  sheet.current
    ? _("This delivery is signed off. Its checks and decisions stay as they stand.")
    : _("This sheet has been delivered again. Its checks stay as they stood; review the newest version.");
