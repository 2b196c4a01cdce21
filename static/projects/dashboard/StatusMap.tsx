/** A project's sheets by status, without imagery. */
import { Zoom } from "ol/control";
import { containsCoordinate, createEmpty, getWidth } from "ol/extent";
import Feature, { type FeatureLike } from "ol/Feature";
import { defaults as interactions } from "ol/interaction/defaults";
import VectorLayer from "ol/layer/Vector";
import OlMap from "ol/Map";
import Projection from "ol/proj/Projection";
import VectorSource from "ol/source/Vector";
import { Fill, Stroke, Style, Text } from "ol/style";
import View from "ol/View";
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { SketchedSheet } from "../../api/agency";
import { get } from "../../api/client";
import { useResource } from "../../api/resource";
import type { Bounds, Index } from "../../api/types";
import { pageUrl } from "../../boot";
import { toneOf, wordFor } from "../../components/Badge";
import { _ } from "../../i18n";
import { blockFeatures, STATUSES } from "../../map/blocks";
import { useInView } from "../../map/inView";
import { boundsOf, shapeOf, withoutStrays } from "../../map/sheetIndex";
import { colourOf, SIGNS } from "../../map/symbols";

const PLANE = new Projection({ code: "plane", units: "m" });
// A sheet gets a border, and then a sign, once it is this wide on the screen.
const BORDERED_PX = 5;
const SIGNED_PX = 18;
const LETTER_PX = 7;
const GROUND = "#1b1b1b";
const NOTHING: Index<SketchedSheet> = { sheets: [], blocks: [] };

type State = SketchedSheet["status"];

const wordOf = (status: State): string => (status === "missing" ? _("Missing") : wordFor(status));
const signOf = (status: State): string => (status === "missing" ? "" : SIGNS[toneOf(status)]);
const fillOf = (status: State): string =>
  status === "missing" ? "#3a3a3a" : status === "to_review" ? "#9a9a9a" : colourOf(toneOf(status));

/** A `thumbnail` is only looked at. */
export function StatusMap({ project, thumbnail }: { project: number; thumbnail?: boolean }): VNode {
  const path = `projects/${project}/sheet-index/`;
  const whole = useResource<Index<SketchedSheet>>(get, path).value ?? NOTHING;
  const target = useRef<HTMLDivElement>(null);
  const [pointed, setPointed] = useState<SketchedSheet>();
  const [map, setMap] = useState<OlMap>();
  const { sheets, blocks } = useInView(thumbnail ? undefined : map, path, whole);
  const empty = !whole.sheets.length && !whole.blocks.length;
  const latest = useRef(blocks);
  latest.current = blocks;

  useLayoutEffect(() => {
    if (!target.current || empty) return;
    const made = mapOf(target.current, whole, !thumbnail);
    const at = (pixel: number[]): SketchedSheet | undefined =>
      made.getFeaturesAtPixel(pixel)[0]?.get("sheet");
    if (!thumbnail) {
      made.on("pointermove", (event) => event.dragging || setPointed(at(event.pixel)));
      made.on("singleclick", ({ pixel, coordinate }) => {
        const sheet = at(pixel);
        const block = latest.current.find(({ bounds }) => containsCoordinate(bounds, coordinate));
        if (sheet?.id) location.assign(pageUrl(`deliveries/${sheet.delivery}/sheets/${sheet.id}/`));
        else if (block) made.getView().fit(block.bounds);
      });
    }
    setMap(made);
    return () => made.dispose();
  }, [whole, thumbnail]);
  useLayoutEffect(() => {
    const features = [
      ...sheets.map((sheet) => new Feature({ sheet, geometry: shapeOf(sheet) })),
      ...blockFeatures(blocks, fillOf, thumbnail ? "#0000" : GROUND),
    ];
    map?.setLayers([new VectorLayer({ source: new VectorSource({ features }), style: styles() })]);
  }, [map, sheets, blocks]);

  const occurs = (status: State): boolean =>
    whole.sheets.some((sheet) => sheet.status === status) ||
    whole.blocks.some(({ counts }) => counts[status]);
  if (thumbnail) return <div class="status-map thumbnail" ref={target} aria-hidden="true" />;
  if (empty && whole !== NOTHING) return <p class="empty">{_("The map fills as sheets arrive.")}</p>;
  return (
    <>
      <div class={`status-map ${pointed?.id ? "pointing" : ""}`} ref={target} />
      <p class="facts">
        {STATUSES.filter(occurs).map((status) => (
          <span key={status}>
            <i class="swatch" style={{ background: fillOf(status) }} /> {wordOf(status)}
          </span>
        ))}
        {blocks.length > 0 && (
          <span class="muted">{_("Each square stands for several sheets. Click one to see them.")}</span>
        )}
        {pointed && <strong>{`${pointed.name}: ${wordOf(pointed.status)}`}</strong>}
      </p>
    </>
  );
}

function mapOf(target: HTMLElement, { sheets, blocks }: Index<SketchedSheet>, interactive: boolean): OlMap {
  const map = new OlMap({
    target,
    controls: interactive ? [new Zoom({ zoomInTipLabel: _("Zoom in"), zoomOutTipLabel: _("Zoom out") })] : [],
    // The wheel scrolls the page.
    interactions: interactive ? interactions({ mouseWheelZoom: false }) : [],
    view: new View({ projection: PLANE, enableRotation: false, maxResolution: 1e6, minResolution: 1e-9 }),
  });
  const boxes = sheets.map((sheet) => ({ bounds: shapeOf(sheet).getExtent() as Bounds }));
  const all = boundsOf(withoutStrays([...boxes, ...blocks]));
  map.getView().fit(all, { padding: Array(4).fill(interactive ? 12 : 4) });
  return map;
}

function styles(): (feature: FeatureLike, resolution: number) => Style {
  const fills = Object.fromEntries(STATUSES.map((status) => [status, new Fill({ color: fillOf(status) })]));
  const stroke = new Stroke({ color: GROUND, width: 0.7 });
  return (feature, resolution) => {
    const { name, status }: SketchedSheet = feature.get("sheet");
    const width = getWidth(feature.getGeometry()?.getExtent() ?? createEmpty()) / resolution;
    const named = width > SIGNED_PX * 2 + name.length * LETTER_PX;
    const fill = new Fill({ color: status === "missing" ? colourOf("open") : GROUND });
    const words = named ? `${signOf(status)} ${name}` : signOf(status);
    const text = width > SIGNED_PX ? new Text({ text: words, fill, font: "600 11px sans-serif" }) : undefined;
    return new Style({ fill: fills[status], stroke: width > BORDERED_PX ? stroke : undefined, text });
  };
}
