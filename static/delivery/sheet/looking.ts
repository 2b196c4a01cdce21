/** Proof of looking (§17.7): recording what is on screen, and stepping through what is not yet seen. */
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { get, send, Unreachable } from "../../api/client";
import type { Screen, Stop, Tour } from "../../api/looking";
import type { Bounds, Sheet } from "../../api/types";
import { showNotice } from "../../components/Notice";
import { gridOf } from "../../map/pixelGrid";
import { aloneOf, type Review } from "../review";
import type { SheetState } from "./sheetState";
import { watchViews } from "./watching";

// The API's limits.
const WINDOW_PX = { least: 100, most: 8192 };
const MOST_VIEWS = 100;
const RESIZE_PAUSE_MS = 200;

export type Route = "screens" | "stops";

export interface Step extends Screen {
  stop?: Stop;
}

export interface Looking {
  tour: Tour | undefined;
  /** The step last gone to, counted from 0. */
  place: { route: Route; index: number } | undefined;
  next: (route: Route) => void;
  back: () => void;
  visit: (stop: Stop) => void;
  reload: () => Promise<void>;
}

export const stepsOf = (tour: Tour | undefined, route: Route): Step[] =>
  (route === "screens"
    ? tour?.screens
    : tour?.stops.flatMap((stop) => stop.screens.map((screen) => ({ ...screen, stop })))) ?? [];

/** Only a reviewer's looking counts. On a version that can no longer change, it only shows the way. */
export function useLooking(
  review: Review,
  sheet: Sheet,
  state: SheetState,
  { reviews, changeable }: { reviews: boolean; changeable: boolean },
): Looking {
  const records = reviews && changeable;
  const { map } = review;
  const path = `sheet-versions/${sheet.id}/looking/`;
  const [, redraw] = useState({});
  const now = useRef({
    open: true,
    tour: undefined as Tour | undefined,
    place: undefined as Looking["place"],
    index: { screens: -1, stops: -1 },
    /** A route that was all seen when it began is walked whole, for a second look. */
    again: { screens: false, stops: false },
    unsent: [] as Bounds[],
    lastView: "",
  }).current;

  function windowSize(): { width: number; height: number } {
    const [width = 0, height = 0] = (map.ol.getSize() ?? []).map((side) =>
      Math.min(WINDOW_PX.most, Math.max(WINDOW_PX.least, Math.floor(side * window.devicePixelRatio))),
    );
    return { width, height };
  }

  function show(tour: Tour): void {
    now.tour = tour;
    redraw({});
  }

  async function load(): Promise<void> {
    const { width, height } = windowSize();
    show(await get<Tour>(`${path}?width=${width}&height=${height}`));
  }

  async function sendViews(): Promise<void> {
    const views = now.unsent.splice(0, MOST_VIEWS);
    if (!views.length) return;
    try {
      show(await send<Tour>("POST", path, { views, ...windowSize() }));
    } catch (error) {
      if (error instanceof Unreachable) now.unsent.push(...views);
      throw error;
    }
  }

  function record(view: Bounds): void {
    if (view.join() === now.lastView) return;
    now.lastView = view.join();
    now.unsent.push(view);
    void state.work("looking", sendViews);
  }

  const following = (route: Route, index: number): number =>
    stepsOf(now.tour, route).findIndex((step, at) => at > index && (now.again[route] || !step.seen));

  function prefetch(route: Route): void {
    const step = stepsOf(now.tour, route)[following(route, now.index[route])];
    if (step && now.open) map.prefetch(aloneOf(review, sheet), gridOf(sheet), step.centre, 1);
  }

  function goTo(route: Route, index: number): void {
    const step = stepsOf(now.tour, route)[index];
    now.index[route] = index;
    now.place = step && { route, index };
    if (step) map.magnify(1, step.centre);
    else map.fit(sheet.bounds);
    prefetchWhenLoaded(route);
    redraw({});
  }

  function prefetchWhenLoaded(route: Route): void {
    map.ol.once("rendercomplete", () => prefetch(route));
    map.ol.render();
  }

  async function next(route: Route): Promise<void> {
    // At either end, what is still on its way to the server decides what is left.
    if (now.index[route] < 0 || following(route, now.index[route]) < 0) await state.settled();
    const steps = stepsOf(now.tour, route);
    if (!now.open || !steps.length) return;
    if (now.index[route] < 0) now.again[route] = !records || steps.every((step) => step.seen);
    const ahead = following(route, now.index[route]);
    goTo(route, ahead >= 0 || now.again[route] ? ahead : following(route, -1));
  }

  useLayoutEffect(() => {
    if (!records) return;
    const stop = watchViews(map, sheet, record);
    // A layer left by another tab may have holes that nobody watched. The page shows it anew.
    map.show([], gridOf(sheet));
    return stop;
  }, [records]);

  useLayoutEffect(() => {
    if (!reviews) return;
    let timer: number | undefined;
    const resized = (): void => {
      window.clearTimeout(timer);
      timer = window.setTimeout(() => {
        Object.assign(now, { place: undefined, index: { screens: -1, stops: -1 } });
        load().catch(showNotice);
      }, RESIZE_PAUSE_MS);
    };
    void state.work("looking", load).then(() => prefetchWhenLoaded("screens"));
    map.ol.on("change:size", resized);
    return () => {
      now.open = false;
      window.clearTimeout(timer);
      map.ol.un("change:size", resized);
    };
  }, []);

  return {
    tour: now.tour,
    place: now.place,
    next: (route) => void next(route),
    back: () => now.place && goTo(now.place.route, Math.max(0, now.place.index - 1)),
    visit: (stop) =>
      goTo(
        "stops",
        stepsOf(now.tour, "stops").findIndex((step) => step.stop?.id === stop.id),
      ),
    reload: () => state.work("looking", load),
  };
}
