/** The window's layout: the map with its instruments, and one panel beside it. */
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Bounds, Project } from "../api/types";
import { useKeys } from "../components/keys";
import { number, place } from "../format";
import { _ } from "../i18n";
import { ImageryMap } from "./ImageryMap";

interface Props {
  project: Project;
  bounds: Bounds | undefined;
  panel: (map: ImageryMap) => VNode;
}

export function MapFrame({ project, bounds, panel }: Props): VNode {
  const target = useRef<HTMLDivElement>(null);
  const [map, setMap] = useState<ImageryMap>();
  const [bare, setBare] = useState(false);
  const [folded, setFolded] = useState(false);
  useLayoutEffect(() => {
    const made = target.current ? new ImageryMap(target.current, project) : undefined;
    setMap(made);
    return () => made?.ol.dispose();
  }, [project.id]);
  // The first sheet changes the project, and a new map would lose the view.
  if (map) map.project = project;

  return (
    <div class={`workspace ${folded ? "folded" : ""}`}>
      <section class={`stage ${bare ? "bare" : ""} ${bounds ? "" : "blank"}`} aria-label={_("Map")}>
        <div class="map" ref={target} />
        {!bounds && <p class="prompt">{_("The map fills as sheets arrive.")}</p>}
        {map && bounds && <Tools map={map} bounds={bounds} bare={bare} onBare={setBare} />}
        {map && bounds && <Readout map={map} project={project} />}
      </section>
      <button type="button" class="fold" aria-expanded={!folded} onClick={() => setFolded(!folded)}>
        {folded ? _("Show the panel") : _("Enlarge the map")}
      </button>
      <aside class="panel">{map && panel(map)}</aside>
    </div>
  );
}

interface ToolsProps {
  map: ImageryMap;
  bounds: Bounds;
  bare: boolean;
  onBare: (bare: boolean) => void;
}

function Tools({ map, bounds, bare, onBare }: ToolsProps): VNode {
  const tools: [key: string, face: string, title: string, action: () => void][] = [
    ["+", "+", _("Zoom in"), () => map.zoomBy(1)],
    ["-", "−", _("Zoom out"), () => map.zoomBy(-1)],
    ["1", "1:1", _("One image pixel per screen pixel"), () => map.magnify(1)],
    ["0", _("All"), _("Show everything"), () => map.fit(bounds)],
    ["h", _("Hide"), _("Hide what is drawn over the imagery"), () => onBare(!bare)],
  ];
  useKeys({
    ...Object.fromEntries(tools.map(([key, , title, action]) => [key, [title, action]])),
    "=": () => map.zoomBy(1),
  });
  return (
    <div class="tools">
      {tools.map(([key, face, title, action]) => (
        <button
          key={key}
          type="button"
          title={`${title} (${key.toUpperCase()})`}
          aria-label={face.length > 1 ? `${face}: ${title}` : title}
          aria-pressed={key === "h" ? bare : undefined}
          onClick={action}
        >
          {face}
        </button>
      ))}
    </div>
  );
}

function Readout({ map, project }: { map: ImageryMap; project: Project }): VNode {
  const [position, setPosition] = useState<number[]>([]);
  const [magnification, setMagnification] = useState(map.magnification);
  useLayoutEffect(() => {
    let pointer: number[] | undefined;
    const update = (): void => {
      setMagnification(map.magnification);
      setPosition((pointer && map.ol.getCoordinateFromPixel(pointer)) ?? []);
    };
    const point = (event: { pixel: number[] }): void => {
      pointer = event.pixel;
      update();
    };
    const rescale = (): void => map.setGrid();
    map.ol.on("pointermove", point);
    map.ol.on("click", point); // a finger does not hover
    map.ol.on("postrender", update);
    window.addEventListener("resize", rescale);
    return () => {
      map.ol.un("pointermove", point);
      map.ol.un("click", point);
      map.ol.un("postrender", update);
      window.removeEventListener("resize", rescale);
    };
  }, [map]);

  const { unit, srs, crs_name } = project.map;
  const [easting, northing] = position;
  const ratio = (value: number): string => number(value, Math.abs(value - Math.round(value)) < 0.01 ? 0 : 1);
  return (
    <div class="readout">
      {easting !== undefined && northing !== undefined && (
        <span data-readout="position">{place(easting, northing, unit)}</span>
      )}
      <span class="muted" title={crs_name}>
        {srs === project.crs ? srs : crs_name}
      </span>
      <strong data-readout="zoom" title={_("Screen pixels to image pixels")}>
        {magnification > 0.999 ? `${ratio(magnification)}:1` : `1:${ratio(1 / magnification)}`}
      </strong>
    </div>
  );
}
