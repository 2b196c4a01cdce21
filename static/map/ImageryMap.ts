/** The OpenLayers map, in the project's own coordinates. Nothing is reprojected in the browser. */
import { ScaleLine } from "ol/control";
import { buffer, getCenter, getForViewAndSize } from "ol/extent";
import { defaults as interactions } from "ol/interaction/defaults";
import TileLayer from "ol/layer/Tile";
import OlMap from "ol/Map";
import Projection from "ol/proj/Projection";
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
}

export class ImageryMap {
  readonly ol: OlMap;
  private readonly projection: Projection;
  private grid: PixelGrid = { easting: 0, northing: 0, pixel: 1 };
  private ratio = 0;
  private layers = new Map<string, TileLayer>();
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
    this.setGrid(grid);
    const wanted = new Map<string, TileLayer>();
    imagery.forEach((each, index) => {
      const key = JSON.stringify([each.layer, each.revision, grid]);
      const layer = this.layers.get(key) ?? this.addLayer(each);
      layer.setProperties({ opacity: each.opacity ?? 1, zIndex: index - imagery.length });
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
    this.ol.addLayer(added);
    return added;
  }
}
