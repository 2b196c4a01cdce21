/** Where a sheet's clipping is: a small plan of it, and the worst spots, each a step to its pixels. */
import { fromExtent } from "ol/geom/Polygon";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Sheet } from "../../api/types";
import { number, percent } from "../../format";
import { _ } from "../../i18n";
import { useOverlay } from "../../map/hooks";
import type { ImageryMap } from "../../map/ImageryMap";
import { colourOf, feature, line } from "../../map/symbols";
import { go } from "../route";
import { linkTo } from "../viewing/link";
import { PLAIN } from "../viewing/settings";
import type { ClippedCell, Clipping } from "./api";

const MOST_MAGNIFIED = 4;

const countOf = (cell: ClippedCell): number => cell.low + cell.high;

export function ClippingView({
  map,
  sheet,
  clipping,
}: {
  map: ImageryMap;
  sheet: Sheet;
  clipping: Clipping;
}): VNode {
  const { cells, spots, on } = clipping;
  const [chosen, setChosen] = useState<ClippedCell>();
  useOverlay(
    map,
    useMemo(
      () => (chosen ? [feature(fromExtent(chosen.bounds), line(colourOf("accent"), 2))] : []),
      [chosen],
    ),
  );

  function visit(cell?: ClippedCell): void {
    setChosen(cell);
    map.fit(cell?.bounds ?? sheet.bounds);
    if (map.magnification > MOST_MAGNIFIED) map.magnify(MOST_MAGNIFIED);
    const { search, hash } = new URL(linkTo(map.viewpoint, { ...PLAIN, clipping: true }));
    go(`sheets/${sheet.id}/${search}${hash}`);
  }

  const [west, south, east, north] = sheet.bounds;
  const side = Math.max(east - west, north - south);
  const worst = Math.max(...cells.map(countOf));
  return (
    <section class="clipping-view">
      <div class="spread">
        <h2>{_("Where the clipping is")}</h2>
        {cells.length > 0 && (
          <button type="button" onClick={() => visit()}>
            {_("Show on the sheet")}
          </button>
        )}
      </div>
      {cells.length > 0 && (
        <div class="beside">
          <svg
            viewBox={`0 0 ${(east - west) / side} ${(north - south) / side}`}
            role="img"
            aria-label={_("Plan of the clipping")}
          >
            <rect class="ground" width="100%" height="100%" />
            {cells.map((cell) => (
              // biome-ignore lint/a11y/noStaticElementInteractions: the list beside it serves the keyboard
              <rect
                key={`${cell.row} ${cell.column}`}
                class={cell.low > cell.high ? "low" : "high"}
                x={(cell.bounds[0] - west) / side}
                y={(north - cell.bounds[3]) / side}
                width={(cell.bounds[2] - cell.bounds[0]) / side}
                height={(cell.bounds[3] - cell.bounds[1]) / side}
                fill-opacity={0.2 + 0.8 * Math.sqrt(countOf(cell) / worst)}
                onClick={() => visit(cell)}
              />
            ))}
          </svg>
          <ol class="rows" aria-label={_("Worst spots")}>
            {spots.map((cell) => (
              <li key={`${cell.row} ${cell.column}`}>
                <button type="button" class="row" aria-current={cell === chosen} onClick={() => visit(cell)}>
                  <i class={`swatch ${cell.low > cell.high ? "low" : "high"}`} />
                  <span class="name">{cell.low > cell.high ? _("Too dark") : _("Too light")}</span>
                  <span class="figure">{number(Math.max(cell.low, cell.high))} px</span>
                  <span class="figure muted">{percent(Math.max(cell.low, cell.high) / cell.pixels, 0)}</span>
                </button>
              </li>
            ))}
          </ol>
        </div>
      )}
      <small>
        {!cells.length && `${_("Nothing is clipped.")} `}
        {on === "bands"
          ? _("Every pixel is counted that has a band at its lowest or highest level.")
          : _("Every pixel is counted whose luminance is in the lowest or highest 5 of 256 steps.")}
      </small>
    </section>
  );
}
