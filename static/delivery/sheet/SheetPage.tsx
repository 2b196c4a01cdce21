/** One sheet alone on the map, with its checks, photometry and decision. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { apiUrl, get } from "../../api/client";
import { useResource } from "../../api/resource";
import type { Sheet, SheetDetail } from "../../api/types";
import { Badge } from "../../components/Badge";
import { Checks } from "../../components/Checks";
import { useKeys } from "../../components/keys";
import { amount, number, percent } from "../../format";
import { _ } from "../../i18n";
import { useImagery, useOnChange } from "../../map/hooks";
import { gridOf } from "../../map/pixelGrid";
import { word } from "../../vocabulary";
import { SheetDefects } from "../defects/SheetDefects";
import { aloneOf, mosaicOf, type Review } from "../review";
import { go } from "../route";
import { DecisionForm, PastDecisions } from "./Decision";
import { PhotometryView } from "./Photometry";

const VIEWS = { checks: _("Checks"), photometry: _("Photometry"), file: _("File") };
type View = keyof typeof VIEWS;

// Stepping from sheet to sheet keeps the same view open.
let lastView: View = "checks";

export function SheetPage({ review, id }: { review: Review; id: number }): VNode | null {
  const listed = review.sheets.find((each) => each.id === id);
  const { value: sheet, reload } = useResource<SheetDetail>(
    get,
    `sheet-versions/${id}/`,
    JSON.stringify(listed),
  );
  const [view, setView] = useState(lastView);
  const [alone, setAlone] = useState(true);
  lastView = view;

  const shown: Sheet | undefined = listed ?? sheet;
  useImagery(review.map, shown && alone ? aloneOf(review, shown) : mosaicOf(review), shown && gridOf(shown));
  useOnChange(shown?.id, () => shown && review.map.fit(shown.bounds));
  const place = review.sheets.findIndex((each) => each.id === id);
  const step = (by: number) => (): void =>
    go(`sheets/${review.sheets.at((place + by) % review.sheets.length)?.id}/`);
  useKeys({ n: step(1), p: step(-1), m: () => setAlone(!alone), escape: () => go("") });
  if (!sheet) return null;

  const changed = async (): Promise<void> => {
    await Promise.all([reload(), review.refresh()]);
  };
  return (
    <>
      <header>
        <div class="spread">
          <h1>{sheet.name}</h1>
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
              aria-label={_("Previous sheet")}
              title={`${_("Previous sheet")} (P)`}
              onClick={step(-1)}
            >
              ‹
            </button>
            <button
              type="button"
              aria-label={_("Next sheet")}
              title={`${_("Next sheet")} (N)`}
              onClick={step(1)}
            >
              ›
            </button>
          </span>
        </div>
        <p class="facts">
          <span data-figure="status">
            <Badge of={sheet.status} />
          </span>
          <span>
            <span class="muted">{_("Checks:")}</span> <Badge of={sheet.verdict} />
          </span>
          {sheet.number > 1 && <span class="muted">{_("Version %(n)s", { n: sheet.number })}</span>}
        </p>
        <div class="flick">
          {(Object.keys(VIEWS) as View[]).map((each) => (
            <button key={each} type="button" aria-pressed={each === view} onClick={() => setView(each)}>
              {VIEWS[each]}
            </button>
          ))}
        </div>
      </header>
      <div class="scroll" key={view}>
        <SheetDefects review={review} sheet={sheet} onChange={changed} />
        {view === "checks" && <PastDecisions decisions={sheet.decisions} />}
        {view === "checks" && (
          <section>
            <Checks checks={sheet.checks} />
          </section>
        )}
        {view === "photometry" && <PhotometryView id={id} />}
        {view === "file" && <FileFacts sheet={sheet} />}
      </div>
      {!sheet.current && (
        <footer>
          <p class="muted">
            {_(
              "This sheet has been delivered again. Its checks stay as they stood; review the newest version.",
            )}
          </p>
        </footer>
      )}
      {sheet.current && review.project.rights.includes("review") && (
        <footer>
          <DecisionForm sheet={sheet} onChange={changed} />
        </footer>
      )}
    </>
  );
}

function FileFacts({ sheet: { id, file } }: { sheet: SheetDetail }): VNode {
  const facts = [
    [_("Name"), file.name],
    [
      _("Size"),
      `${number(file.width)} × ${number(file.height)} px, ${amount(file.size_bytes / 1e6, "MB", 1)}`,
    ],
    [_("Bands"), file.bands.map(word).join(", ")],
    [_("Coordinate system"), file.crs],
    [_("Left out as fill"), percent(file.fill_share, 2)],
    ["SHA-256", file.sha256],
  ];
  return (
    <section>
      <dl class="pairs">
        {facts.map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      {file.warnings.map((warning) => (
        <Badge key={warning} of="warn" text={warning} />
      ))}
      <a class="button" href={apiUrl(`sheet-versions/${id}/original/`)}>
        {_("Download the original")}
      </a>
    </section>
  );
}
