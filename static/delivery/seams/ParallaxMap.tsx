/** Each match colours its ground by its parallax, and the bumps are framed and numbered. */
import type Feature from "ol/Feature";
import MultiPolygon from "ol/geom/MultiPolygon";
import Point from "ol/geom/Point";
import { fromExtent } from "ol/geom/Polygon";
import { Fill, Style } from "ol/style";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { Parallax } from "../../api/seams";
import { amount, metres, number, pixels } from "../../format";
import { _ } from "../../i18n";
import { useOverlay } from "../../map/hooks";
import type { ImageryMap } from "../../map/ImageryMap";
import { colourOf, feature, label, line } from "../../map/symbols";
import { Legend } from "./Legend";

// From blue through white to orange, which the colour-blind tell apart.
const SHADES = [
  "#14509b",
  "#3d8bd0",
  "#8cc0e8",
  "#cfe3f2",
  "#f2f2f2",
  "#fde0b6",
  "#fdb863",
  "#e8820f",
  "#b34d06",
];
const STEPS = (SHADES.length - 1) / 2;
const OPACITY = 0.6;
// Or the noise of a flat overlap would fill the scale.
const LEAST_RANGE_PX = 2;

export function ParallaxMap({
  map,
  found,
  pixelM,
}: {
  map: ImageryMap;
  found: Parallax;
  pixelM: number;
}): VNode {
  const largest = found.cells.reduce((most, cell) => Math.max(most, Math.abs(cell.parallax_px)), 0);
  const rangePx = Math.max(LEAST_RANGE_PX, Math.ceil(largest));
  useOverlay(
    map,
    useMemo(() => cells(found, rangePx), [found]),
  ).setOpacity(OPACITY);
  useOverlay(
    map,
    useMemo(() => bumps(found), [found]),
  );
  const azimuth = ((Math.atan2(...found.base) * 180) / Math.PI + 360) % 360;
  return (
    <Legend map={map}>
      <strong>{_("Parallax, measured by the machine")}</strong>
      <div class="shades" aria-hidden="true">
        {SHADES.map((shade) => (
          <span key={shade} style={{ background: shade }} />
        ))}
      </div>
      <div class="spread">
        {[-rangePx, 0, rangePx].map((px) => (
          <span key={px}>
            {amount(px, "px", 0, true)}
            <small>{metres(px * pixelM, true)}</small>
          </span>
        ))}
      </div>
      <small>
        {_("Plus: the second sheet is off towards azimuth %(degrees)s°. Uncoloured: no match to trust.", {
          degrees: number(Math.round(azimuth) % 360),
        })}
      </small>
    </Legend>
  );
}

function cells(found: Parallax, rangePx: number): Feature[] {
  return SHADES.flatMap((color, shade) => {
    const boxes = found.cells
      .filter((cell) => Math.round((cell.parallax_px / rangePx) * STEPS) + STEPS === shade)
      .map((cell) => fromExtent(cell.bounds));
    return boxes.length ? [feature(new MultiPolygon(boxes), new Style({ fill: new Fill({ color }) }))] : [];
  });
}

function bumps(found: Parallax): Feature[] {
  const colour = colourOf("text");
  return found.bumps.map(({ bounds, parallax_px }, index) => {
    const top = new Point([(bounds[0] + bounds[2]) / 2, bounds[3]]);
    const name = label(`${index + 1}: ${pixels(parallax_px, true)}`, colour, -12, top);
    return feature(fromExtent(bounds), [...line(colour, 1.5), name]);
  });
}
