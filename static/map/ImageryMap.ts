/** The OpenLayers map, in the project's own coordinates. Nothing is reprojected in the browser. */
import { ScaleLine } from "ol/control";
import { buffer, getCenter, getForViewAndSize, getIntersection, isEmpty } from "ol/extent";
import type ImageTile from "ol/ImageTile";
import { defaults as interactions } from "ol/interaction/defaults";
import type Interaction from "ol/interaction/Interaction";
import OlMap from "ol/Map";
import type MapBrowserEvent from "ol/MapBrowserEvent";
import Projection from "ol/proj/Projection";
import TileImage from "ol/source/TileImage";
import View from "ol/View";
import type { Bounds, Position, Project } from "../api/types";
import { showNotice } from "../components/Notice";
import { _ } from "../i18n";
import { type Imagery, ImageryStack, inLook, type Look } from "./ImageryStack";
import { Prefetcher } from "./Prefetcher";
import { DeviceTileGrid, type PixelGrid, resolutionsFor, TILE_PX } from "./pixelGrid";

export type { Imagery };

const FIT_PADDING_PX = 20;
// A screenful. With fewer, tiles that were loaded beforehand would appear over several frames.
const TILES_AT_ONCE = 48;
const HIT_TOLERANCE_PX = 8;
// Leaves room above the own imagery for a comparison's.
const OWN_Z_INDEX = -10;
// A quick second click is a second mark, not a zoom.
const NAVIGATION = { doubleClickZoom: false, altShiftDragRotate: false, pinchRotate: false };

export type ClickHandler = (position: Position, id?: number) => void;

/** A tool that only reads, and so may be used on a compared image too. */
export interface Instrument {
  click: (position: Position) => void;
  /** Another tool has taken the clicks. */
  close: () => void;
}

export interface Viewpoint {
  centre: Position;
  /** Map units for each device pixel, so that 1:1 is 1:1 on any screen. */
  zoom: number;
}

export class ImageryMap {
  readonly ol: OlMap;
  /** What `show` was last given. */
  own: Imagery[] = [];
  readonly ownListeners = new Set<() => void>();
  /** While it is set, it gets every click. */
  instrument: Instrument | undefined;

  private readonly projection: Projection;
  private readonly navigation: Interaction[];
  private readonly prefetcher = new Prefetcher();
  private readonly stacks: { own: ImageryStack; over: ImageryStack; beside?: ImageryStack };
  private grid: PixelGrid = { easting: 0, northing: 0, pixel: 1 };
  private ratio = 0;
  private compared: Imagery | undefined;
  private look: Look = { infrared: false, clipping: false };
  private held: Viewpoint | undefined;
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
    this.navigation = interactions(NAVIGATION).getArray();
    this.ol = new OlMap({
      target,
      controls: [new ScaleLine({ minWidth: 80 })],
      interactions: [...this.navigation],
      maxTilesLoading: TILES_AT_ONCE,
    });
    this.stacks = { own: this.stackOn(this.ol, OWN_Z_INDEX), over: this.stackOn(this.ol) };
    this.setGrid(this.grid);
    this.ol.on(["moveend", "change:size"], () => this.alignWithScreen());
    this.ol.on("click", (event) => this.click(event.coordinate as Position));
    this.ol.on("loadend", () => this.prefetcher.forgetConfirmations());
    for (const type of ["pointerdown", "pointerdrag"])
      this.ol.addEventListener(type, (event) => this.shield(event as MapBrowserEvent));
  }

  /** Until the returned function is called, or another handler takes them. */
  takeClicks(handler: ClickHandler): () => void {
    this.instrument?.close();
    this.clickHandlers.push(handler);
    return () => void this.clickHandlers.splice(this.clickHandlers.indexOf(handler), 1);
  }

  click(position: Position): void {
    const pixel = this.ol.getPixelFromCoordinate(position);
    if (this.instrument || this.covers(pixel?.[0] ?? 0)) {
      this.clickWithoutMark(position);
      return;
    }
    const options = { hitTolerance: HIT_TOLERANCE_PX };
    const id = pixel && this.ol.forEachFeatureAtPixel(pixel, (feature) => feature.getId(), options);
    this.clickHandlers.at(-1)?.(position, typeof id === "number" ? id : undefined);
  }

  /** Load the tiles of the view that `show` and `magnify` will give with these arguments. */
  prefetch(imagery: Imagery[], grid: PixelGrid, centre: Position, magnification: number): void {
    const tileGrid = new DeviceTileGrid(grid);
    const z = tileGrid.getZForResolution((grid.pixel * this.ratio) / magnification);
    const resolution = tileGrid.getResolution(z) * this.ratio;
    // The view will move by up to a pixel, onto the screen's own.
    const view = buffer(getForViewAndSize(centre, resolution, 0, this.ol.getSize() ?? [0, 0]), resolution);
    const urls: string[] = [];
    for (const each of inLook(imagery, this.look)) {
      const extent = each.bounds ? getIntersection(view, buffer(each.bounds, grid.pixel)) : view;
      if (isEmpty(extent)) continue;
      tileGrid.forEachTileCoord(extent, z, (tile) => {
        urls.push(this.tileUrl(each, tileGrid.getTileCoordExtent(tile)));
      });
    }
    this.prefetcher.add(urls);
  }

  /** The same for `show` and `fit`. */
  prefetchFit(imagery: Imagery[], grid: PixelGrid, bounds: Bounds): void {
    const { centre, zoom } = this.fitting(bounds, grid);
    this.prefetch(imagery, grid, centre, grid.pixel / zoom);
  }

  /** Image pixels' size on the screen, in device pixels. */
  get magnification(): number {
    return this.grid.pixel / this.viewpoint.zoom;
  }

  get viewpoint(): Viewpoint {
    const view = this.ol.getView();
    return { centre: view.getCenter() as Position, zoom: (view.getResolution() ?? 1) / this.ratio };
  }

  /** False while a comparison covers any of what `show` was given, or has taken half the map. */
  get showsOwnImagery(): boolean {
    return !this.stacks.beside && (!this.compared || this.compared.opacity === 0);
  }

  /** The first is at the bottom. One at zero opacity still loads, so that flicking to it is instant. */
  show(imagery: Imagery[], grid: PixelGrid): void {
    const changed = JSON.stringify(imagery) !== JSON.stringify(this.own);
    this.own = imagery;
    this.setGrid(grid);
    this.arrange();
    if (changed) for (const listener of this.ownListeners) listener();
  }

  /** Wherever this imagery is drawn, the own gives way to it and no mark can be made. */
  compare(imagery: Imagery | undefined): void {
    this.compared = imagery;
    this.arrange();
  }

  setLook(look: Look): void {
    this.look = look;
    this.arrange();
  }

  /** Show the compared imagery on a second map with the same view, until `close` is called. */
  openBeside(target: HTMLElement): { twin: OlMap; close: () => void } {
    const twin = new OlMap({ target, controls: [], interactions: interactions(NAVIGATION) });
    const follow = (): void => {
      twin.setPixelRatio(this.ratio);
      twin.setView(this.ol.getView());
    };
    follow();
    this.ol.on("change:view", follow);
    twin.on("click", (event) => this.clickWithoutMark(event.coordinate as Position));
    this.stacks.beside = this.stackOn(twin);
    this.arrange();
    const close = (): void => {
      this.ol.un("change:view", follow);
      this.stacks.beside = undefined;
      twin.dispose();
      this.arrange();
    };
    return { twin, close };
  }

  /** Stay at this viewpoint whatever `fit` and `magnify` ask, until it is called without one. */
  hold(viewpoint?: Viewpoint): void {
    this.held = viewpoint;
    if (viewpoint) this.moveTo(viewpoint);
  }

  get isHeld(): boolean {
    return this.held !== undefined;
  }

  fit(bounds: Bounds): void {
    this.ol.updateSize();
    this.moveTo(this.held ?? this.fitting(bounds, this.grid));
  }

  magnify(magnification: number, centre = this.viewpoint.centre): void {
    this.moveTo(this.held ?? { centre, zoom: this.grid.pixel / magnification });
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
          constrainRotation: false,
          rotation: last.getRotation(),
          center: last.getCenter() ?? [0, 0],
          resolution: last.getResolution() ?? 1,
        }),
      );
    }
    if (this.held) this.moveTo(this.held);
    else this.alignWithScreen();
  }

  private fitting(bounds: Bounds, grid: PixelGrid): Viewpoint {
    const [width = 1, height = 1] = (this.ol.getSize() ?? []).map(
      (side) => Math.max(1, side - 2 * FIT_PADDING_PX) * this.ratio,
    );
    const least = Math.max((bounds[2] - bounds[0]) / width, (bounds[3] - bounds[1]) / height);
    const zoom = resolutionsFor(grid.pixel).findLast((each) => each >= least) ?? least;
    return { centre: getCenter(bounds) as Position, zoom };
  }

  private moveTo({ centre, zoom }: Viewpoint): void {
    const view = this.ol.getView();
    view.cancelAnimations();
    view.setResolution(zoom * this.ratio);
    view.setCenter(centre);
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

  private stackOn(ol: OlMap, top = 0): ImageryStack {
    return new ImageryStack(ol, (imagery) => this.sourceOf(imagery), top);
  }

  private sourceOf(imagery: Imagery): TileImage {
    const tileGrid = new DeviceTileGrid(this.grid);
    const source = new TileImage({
      projection: this.projection,
      tileGrid,
      interpolate: false,
      transition: 0,
      tileUrlFunction: (tile) => this.tileUrl(imagery, tileGrid.getTileCoordExtent(tile)),
      tileLoadFunction: (tile, url) => void this.prefetcher.load(tile as ImageTile, url, imagery.layer),
    });
    source.on("tileloaderror", () =>
      showNotice(_("Part of the imagery could not be loaded. Reload the page.")),
    );
    return source;
  }

  /** The compared imagery, if it is drawn on this map. */
  private get cover(): Imagery | undefined {
    return this.stacks.beside || this.compared?.opacity === 0 ? undefined : this.compared;
  }

  private arrange(): void {
    const { stacks, look, grid, cover } = this;
    const compared = inLook(this.compared ? [this.compared] : [], look);
    const own = cover ? this.own.map((each) => givingWay(each, cover)) : this.own;
    stacks.own.show(inLook(own, look), grid);
    stacks.over.show(stacks.beside ? [] : compared, grid);
    stacks.beside?.show(compared, grid);
  }

  private covers(x: number): boolean {
    const clip = this.cover?.clip;
    if (!clip) return this.cover !== undefined;
    const line = clip.at * (this.ol.getSize()?.[0] ?? 0);
    return clip.side === "left" ? x <= line : x >= line;
  }

  private clickWithoutMark(position: Position): void {
    if (this.instrument) this.instrument.click(position);
    else showNotice(_("That is the compared image. Click on the one under review."));
  }

  /** Where no mark may be made, none may be dragged or drawn either: the pointer only moves the map. */
  private shield(event: MapBrowserEvent): boolean {
    if (!this.instrument && !this.covers(event.pixel[0] ?? 0)) return true;
    this.navigation.toReversed().every((each) => each.handleEvent(event));
    return false;
  }
}

/** Where the compared image has no picture, the own must not show through and be taken for it. */
function givingWay(own: Imagery, { clip }: Imagery): Imagery {
  if (!clip) return { ...own, opacity: 0 };
  return { ...own, clip: { side: clip.side === "left" ? "right" : "left", at: clip.at } };
}
