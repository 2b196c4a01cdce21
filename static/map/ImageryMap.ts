/** The OpenLayers map, in the project's own coordinates. Nothing is reprojected in the browser. */
import { ScaleLine } from "ol/control";
import { buffer, getCenter, getForViewAndSize } from "ol/extent";
import { defaults as interactions } from "ol/interaction/defaults";
import TileLayer from "ol/layer/Tile";
import OlMap from "ol/Map";
import Projection from "ol/proj/Projection";
import { getRenderPixel } from "ol/render";
import type RenderEvent from "ol/render/Event";
import TileImage from "ol/source/TileImage";
import View from "ol/View";
import type { Bounds, Position, Project } from "../api/types";
import { showNotice } from "../components/Notice";
import { _ } from "../i18n";
import { DeviceTileGrid, type PixelGrid, resolutionsFor, TILE_PX } from "./pixelGrid";

const FIT_PADDING = [20, 20, 20, 20];
const HIT_TOLERANCE_PX = 8;

export type ClickHandler = (position: Position, id?: number) => void;

export interface Imagery {
  layer: string;
  revision: string;
  bounds?: Bounds;
  opacity?: number;
  /** Drawn only on this side of a vertical line, which stands at this share of the map's width. */
  clip?: { side: "left" | "right"; at: number };
}

export class ImageryMap {
  readonly ol: OlMap;
  private readonly projection: Projection;
  private grid: PixelGrid = { easting: 0, northing: 0, pixel: 1 };
  private ratio = 0;
  private layers = new Map<string, TileLayer>();
  private own: Imagery[] = [];
  private compared: Imagery[] = [];
  private clickHandlers: ClickHandler[] = [];

  constructor(
    target: HTMLElement,
    public project: Project,
  ) {
    this.projection = new Projection({
      code: "project",
      units: "m",
      getPointResolution: (resolution) => resolution * this.project.map.metres_per_unit[0],
    });
    this.ol = new OlMap({
      target,
      controls: [new ScaleLine({ minWidth: 80 })],
      // A quick second click is a second mark, not a zoom.
      interactions: interactions({ doubleClickZoom: false, altShiftDragRotate: false, pinchRotate: false }),
    });
    this.setGrid(this.grid);
    this.ol.on(["moveend", "change:size"], () => this.alignWithScreen());
    this.ol.on("click", (event) => this.click(event.coordinate as Position));
  }

  /** Until the returned function is called, or another handler takes them. */
  takeClicks(handler: ClickHandler): () => void {
    this.clickHandlers.push(handler);
    return () => void this.clickHandlers.splice(this.clickHandlers.indexOf(handler), 1);
  }

  click(position: Position): void {
    const pixel = this.ol.getPixelFromCoordinate(position);
    if (this.covers(pixel?.[0] ?? 0)) {
      showNotice(_("That is the compared image. Click on the sheet under review."));
      return;
    }
    const options = { hitTolerance: HIT_TOLERANCE_PX };
    const id = pixel && this.ol.forEachFeatureAtPixel(pixel, (feature) => feature.getId(), options);
    this.clickHandlers.at(-1)?.(position, typeof id === "number" ? id : undefined);
  }

  /** Load the tiles of a view that is about to be shown. */
  prefetch(imagery: Imagery[], grid: PixelGrid, centre: Position, magnification: number): void {
    const resolution = (grid.pixel * this.ratio) / magnification;
    const extent = getForViewAndSize(centre, resolution, 0, this.ol.getSize() ?? [0, 0]);
    const tileGrid = new DeviceTileGrid(grid);
    for (const each of imagery) {
      tileGrid.forEachTileCoord(extent, tileGrid.getZForResolution(resolution), (tile) => {
        new Image().src = this.tileUrl(each, tileGrid.getTileCoordExtent(tile));
      });
    }
  }

  /** Image pixels' size on the screen, in device pixels. */
  get magnification(): number {
    return (this.grid.pixel * this.ratio) / (this.ol.getView().getResolution() ?? 1);
  }

  /** The first is at the bottom. One at zero opacity still loads, so that flicking to it is instant. */
  show(imagery: Imagery[], grid: PixelGrid): void {
    this.own = imagery;
    this.setGrid(grid);
    this.arrange();
  }

  /** Lay other imagery over what `show` was given. It takes no clicks. */
  compare(imagery: Imagery[]): void {
    this.compared = imagery;
    this.arrange();
  }

  /** False while a comparison covers any of what `show` was given. */
  get showsOwnImagery(): boolean {
    return this.compared.every((each) => each.opacity === 0);
  }

  private covers(x: number): boolean {
    const share = x / (this.ol.getSize()?.[0] ?? 1);
    return this.compared.some(
      ({ opacity, clip }) => opacity !== 0 && (!clip || share < clip.at === (clip.side === "left")),
    );
  }

  private arrange(): void {
    const { grid } = this;
    const imagery = [...this.own, ...this.compared];
    const wanted = new Map<string, TileLayer>();
    imagery.forEach((each, index) => {
      const key = JSON.stringify([each.layer, each.revision, grid]);
      const layer = this.layers.get(key) ?? this.addLayer(each);
      layer.setProperties({ opacity: each.opacity ?? 1, zIndex: index - imagery.length, clip: each.clip });
      layer.setExtent(each.bounds && buffer(each.bounds, grid.pixel));
      wanted.set(key, layer);
    });
    for (const [key, layer] of this.layers) {
      if (wanted.has(key)) continue;
      this.ol.removeLayer(layer);
      layer.dispose();
    }
    this.layers = wanted;
  }

  fit(bounds: Bounds): void {
    this.ol.updateSize();
    this.ol.getView().fit(bounds, { padding: FIT_PADDING });
    this.ol.getView().setCenter(getCenter(bounds));
    this.alignWithScreen();
  }

  magnify(magnification: number, centre?: Position): void {
    const view = this.ol.getView();
    view.cancelAnimations();
    view.setResolution((this.grid.pixel * this.ratio) / magnification);
    if (centre) view.setCenter(centre);
    this.alignWithScreen();
  }

  /** To the next whole power of two, so that the steps pass through 1:1. */
  zoomBy(octaves: number): void {
    this.magnify(2 ** (Math.round(Math.log2(this.magnification)) + octaves));
  }

  /** Call it also when the window may have moved to a screen of another density. */
  setGrid(grid: PixelGrid = this.grid): void {
    const unchanged = grid.pixel === this.grid.pixel && this.ratio === window.devicePixelRatio;
    this.grid = grid;
    if (!unchanged) {
      const last = this.ol.getView();
      this.ratio = window.devicePixelRatio;
      this.ol.setPixelRatio(this.ratio);
      this.ol.setView(
        new View({
          projection: this.projection,
          resolutions: resolutionsFor(grid.pixel * this.ratio),
          constrainResolution: true,
          enableRotation: false,
          center: last.getCenter() ?? [0, 0],
          resolution: last.getResolution() ?? 1,
        }),
      );
    }
    this.alignWithScreen();
  }

  /** Tiles are drawn on whole device pixels. Move the view onto them, or clicks would be off by the rest. */
  private alignWithScreen(): void {
    const view = this.ol.getView();
    const [easting = 0, northing = 0] = view.getCenter() ?? [];
    const [width = 0, height = 0] = this.sizeInWholePixels();
    const resolution = view.getResolution() ?? 1;
    const step = resolution / this.ratio;
    const rest = (distance: number): number => distance - Math.round(distance / step) * step;
    const eastward = rest(easting - (width * resolution) / 2 - this.grid.easting);
    const northward = rest(northing + (height * resolution) / 2 - this.grid.northing);
    if (Math.hypot(eastward, northward) > step / 1000)
      view.setCenter([easting - eastward, northing - northward]);
  }

  /** At 125 % a side may end within a device pixel, and the browser would then resample the canvas. */
  private sizeInWholePixels(): number[] {
    const size = this.ol.getSize() ?? [];
    const whole = size.map((side) => Math.round(side * this.ratio) / this.ratio);
    if (whole.some((side, axis) => side !== size[axis])) this.ol.setSize(whole);
    return whole;
  }

  private tileUrl({ layer, revision }: Imagery, extent: number[]): string {
    const { wms, srs } = this.project.map;
    // Version 1.1.1 has easting first in every CRS.
    return (
      `${wms}?SERVICE=WMS&VERSION=1.1.1&REQUEST=GetMap&STYLES=&FORMAT=image/png&TRANSPARENT=true&SRS=${srs}` +
      `&LAYERS=${layer}&WIDTH=${TILE_PX}&HEIGHT=${TILE_PX}&BBOX=${extent.join(",")}&REVISION=${revision}`
    );
  }

  private addLayer(imagery: Imagery): TileLayer {
    const tileGrid = new DeviceTileGrid(this.grid);
    const source = new TileImage({
      projection: this.projection,
      tileGrid,
      interpolate: false,
      transition: 0,
      tileUrlFunction: (tile) => this.tileUrl(imagery, tileGrid.getTileCoordExtent(tile)),
    });
    source.on("tileloaderror", () =>
      showNotice(_("Part of the imagery could not be loaded. Reload the page.")),
    );
    const added = new TileLayer({ source, className: `imagery ${imagery.layer}` });
    added.on("prerender", (event) => clipTo(event, added.get("clip")));
    added.on("postrender", (event) => (event.context as CanvasRenderingContext2D).restore());
    this.ol.addLayer(added);
    return added;
  }
}

function clipTo(event: RenderEvent, clip: Imagery["clip"]): void {
  const context = event.context as CanvasRenderingContext2D;
  context.save();
  if (!clip) return;
  const [line = 0] = getRenderPixel(event, [clip.at * (event.frameState?.size[0] ?? 0), 0]).map(Math.round);
  const { width, height } = context.canvas;
  context.beginPath();
  if (clip.side === "left") context.rect(0, 0, line, height);
  else context.rect(line, 0, width - line, height);
  context.clip();
}
