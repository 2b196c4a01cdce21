/** A source photo in the right half of the map, in its own pixels. Its rows run down, so y is negative. */
import { fromExtent, type default as Polygon } from "ol/geom/Polygon";
import { defaults as interactions } from "ol/interaction/defaults";
import TileLayer from "ol/layer/Tile";
import VectorLayer from "ol/layer/Vector";
import OlMap from "ol/Map";
import Projection from "ol/proj/Projection";
import TileImage from "ol/source/TileImage";
import VectorSource from "ol/source/Vector";
import TileGrid from "ol/tilegrid/TileGrid";
import View from "ol/View";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { apiUrl } from "../../api/client";
import { showNotice } from "../../components/Notice";
import { _ } from "../../i18n";
import type { ImageryMap } from "../../map/ImageryMap";
import { OnMap } from "../../map/OnMap";
import { colourOf, feature, line } from "../../map/symbols";
import type { Source } from "./api";

export type Spot = [column: number, row: number];

const PAN_PX = 40;
const PANS: Record<string, Spot> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const PROJECTION = new Projection({ code: "photo", units: "pixels" });

export const squareAt = (x: number, y: number, side: number): Polygon =>
  fromExtent([x - side / 2, y - side / 2, x + side / 2, y + side / 2]);

interface Props {
  map: ImageryMap;
  photo: Source;
  spot: Spot | undefined;
  sizePx: number;
  onMark: (spot: Spot) => void;
}

export function PhotoPane({ map, photo, spot, sizePx, onMark }: Props): VNode {
  const target = useRef<HTMLDivElement>(null);
  const marks = useMemo(() => new VectorSource(), []);
  const pane = useMemo(() => mapOf(photo, marks), [photo.id]);
  const view = pane.getView();
  const mark = useRef((_at: number[]): void => undefined);
  mark.current = ([x = 0, y = 0]) => onMark([x, -y]);

  useLayoutEffect(() => {
    pane.setTarget(target.current ?? undefined);
    map.ol.updateSize();
    view.fit([0, -photo.height, photo.width, 0]);
    pane.on("click", (event) => mark.current(event.coordinate));
    return () => pane.dispose();
  }, [pane]);
  useLayoutEffect(() => {
    marks.clear();
    if (spot) marks.addFeature(feature(squareAt(spot[0], -spot[1], sizePx), line(colourOf("accent"), 2)));
  }, [spot, sizePx]);

  function press(event: KeyboardEvent): void {
    const step = (event.shiftKey ? 1 : PAN_PX) * (view.getResolution() ?? 1);
    const pan = PANS[event.key];
    if (pan) view.adjustCenter(pan.map((sign) => sign * step));
    else if (event.key === "Enter") mark.current(view.getCenter() ?? []);
    else if (["+", "=", "-"].includes(event.key)) view.adjustZoom(event.key === "-" ? -1 : 1);
    else return;
    event.preventDefault();
  }
  function showPixels(): void {
    view.setResolution(window.devicePixelRatio);
    if (spot) view.setCenter([spot[0], -spot[1]]);
  }
  const tools = [
    ["+", _("Zoom the photo in"), () => view.adjustZoom(1)],
    ["−", _("Zoom the photo out"), () => view.adjustZoom(-1)],
    ["1:1", _("The photo at 1:1"), showPixels],
    ["↻", _("Turn the photo"), () => view.adjustRotation(Math.PI / 2)],
  ] as const;
  return (
    <OnMap map={map}>
      <div
        class="map twin photo"
        ref={target}
        role="application"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it is worked by keys
        tabIndex={0}
        aria-label={_("Source photo. Arrows move it, and Enter marks its centre.")}
        onKeyDown={press}
      />
      <div class="tools photo-tools">
        {tools.map(([sign, name, action]) => (
          <button key={sign} type="button" title={name} aria-label={name} onClick={action}>
            {sign}
          </button>
        ))}
      </div>
    </OnMap>
  );
}

function mapOf({ id, width, height, levels }: Source, marks: VectorSource): OlMap {
  const octaves = (from: number, to: number): number[] =>
    Array.from({ length: from - to + 1 }, (_none, index) => 2 ** (from - index));
  const extent = [0, -height, width, 0];
  const source = new TileImage({
    projection: PROJECTION,
    tileGrid: new TileGrid({ extent, origin: [0, 0], resolutions: octaves(levels - 1, 0) }),
    interpolate: false,
    transition: 0,
    zDirection: -1,
    tileUrlFunction: ([z = 0, column, row]) =>
      apiUrl(`sources/${id}/tile/?level=${levels - 1 - z}&column=${column}&row=${row}`),
  });
  source.on("tileloaderror", () =>
    showNotice(_("Part of the imagery could not be loaded. Reload the page.")),
  );
  return new OlMap({
    controls: [],
    interactions: interactions({ doubleClickZoom: false, keyboard: false }),
    layers: [new TileLayer({ source, extent, className: "imagery" }), new VectorLayer({ source: marks })],
    view: new View({
      projection: PROJECTION,
      resolutions: octaves(levels, -4).map((each) => each * window.devicePixelRatio),
      constrainResolution: true,
    }),
  });
}
