/** One point on one sheet: click where it appears, drag to correct. */
import LineString from "ol/geom/LineString";
import Point from "ol/geom/Point";
import Translate from "ol/interaction/Translate";
import type VectorLayer from "ol/layer/Vector";
import type { VNode } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { send } from "../../api/client";
import type { CheckPoint, Measurement } from "../../api/points";
import type { Position, Sheet } from "../../api/types";
import { boot } from "../../boot";
import { type Fields, Form, Input } from "../../components/Form";
import { displacement, pixels, place } from "../../format";
import { _ } from "../../i18n";
import { useImagery, useMapClick, useOnChange, useOverlay } from "../../map/hooks";
import type { ImageryMap } from "../../map/ImageryMap";
import { gridOf } from "../../map/pixelGrid";
import { colourOf, crosshair, feature, line, ring } from "../../map/symbols";
import { Prompt } from "../Prompt";
import { aloneOf, mosaicOf, type Review } from "../review";
import type { History } from "../undo";

// One screen pixel is then an eighth of an image pixel, and the feature is still recognisable.
const MAGNIFICATION = 8;
const SURVEY_RING_PX = 130;

interface Props {
  review: Review;
  point: CheckPoint;
  sheets: Sheet[];
  marks: Measurement[];
  history: History;
}

export function Measuring({ review, point, sheets, marks, history }: Props): VNode {
  const { map, project, delivery } = review;
  const ofPoint = marks.filter((mark) => mark.point === point.id);
  const [sheetId, setSheetId] = useState(ofPoint[0]?.version);
  const sheet = sheets.find((each) => each.id === sheetId) ?? sheets[0];
  const onSheet = ofPoint.filter((mark) => mark.version === sheet?.id);
  const mine = onSheet.find((mark) => mark.user === boot.user);
  // Changes wait in a queue, so each must see the mark as the one before left it.
  const latest = useRef(mine);
  latest.current = mine;

  const gridSheet = sheet ?? review.sheets[0];
  useImagery(map, sheet ? aloneOf(review, sheet) : mosaicOf(review), gridSheet && gridOf(gridSheet));
  useOnChange(sheet?.id, () =>
    map.magnify(sheet ? MAGNIFICATION * window.devicePixelRatio : 1 / 8, [point.easting, point.northing]),
  );
  useDragging(map, useMarks(map, point, onSheet, mine), markAt);
  useMapClick(map, markAt);

  const save = (version: number, easting: number, northing: number): Promise<Measurement> =>
    send("POST", `deliveries/${delivery.id}/measurements/`, { point: point.id, version, easting, northing });

  function markAt([easting, northing]: Position): void {
    if (!sheet) return;
    history.change(async () => {
      const before = latest.current;
      const mark = await save(sheet.id, easting, northing);
      latest.current = mark;
      if (before) return () => save(sheet.id, before.easting, before.northing);
      // Its id may have changed since, by removing it and undoing that.
      return async () => send("DELETE", `measurements/${(await save(sheet.id, easting, northing)).id}/`);
    });
  }

  function remove(mark: Measurement): void {
    history.change(async () => {
      await send("DELETE", `measurements/${mark.id}/`);
      return () => save(mark.version, mark.easting, mark.northing);
    });
  }

  return (
    <>
      {sheet && (
        <Prompt>
          {mine
            ? _("Drag the cross or click again to correct %(point)s.", { point: point.name })
            : _("Click where %(point)s appears. The ring is centred on its surveyed position.", {
                point: point.name,
              })}
        </Prompt>
      )}
      <div class="spread">
        <h1>{point.name}</h1>
        {sheets.length > 1 ? (
          <select
            aria-label={_("Sheet")}
            value={sheet?.id}
            onChange={(event) => setSheetId(Number(event.currentTarget.value))}
          >
            {sheets.map((each) => (
              <option key={each.id} value={each.id}>
                {each.name}
              </option>
            ))}
          </select>
        ) : (
          <span class="muted">{sheet?.name}</span>
        )}
      </div>
      <p class="muted">
        {place(point.easting, point.northing, project.map.unit)}
        {point.description && ` · ${point.description}`}
      </p>
      {!sheet && (
        <p class="problem">
          {_("No sheet of this delivery shows this point. Are its easting and northing swapped?")}
        </p>
      )}
      {sheet &&
        onSheet.map((mark) => (
          <p key={mark.id} class="spread" data-figure="residual">
            <span>
              {displacement(mark)}
              <span class="muted">
                {" "}
                · {pixels(Math.hypot(mark.d_easting_m, mark.d_northing_m) / sheet.pixel_m)}
              </span>
            </span>
            {mark === mine ? (
              <button type="button" class="quiet" onClick={() => remove(mark)}>
                {_("Remove")}
              </button>
            ) : (
              <span class="muted">{mark.user}</span>
            )}
          </p>
        ))}
      <Standing point={point} history={history} />
    </>
  );
}

function Standing({ point, history }: { point: CheckPoint; history: History }): VNode {
  function change<Key extends keyof CheckPoint>(key: Key, value: CheckPoint[Key]): void {
    const set = (to: CheckPoint[Key]): Promise<unknown> =>
      send("PATCH", `points/${point.id}/`, { [key]: to });
    history.change(() => set(value).then(() => () => set(point[key])));
  }
  if (point.exclusion_reason) {
    return (
      <p class="spread">
        <span>{_("Excluded: %(reason)s", { reason: point.exclusion_reason })}</span>
        <button type="button" class="quiet" onClick={() => change("exclusion_reason", "")}>
          {_("Count it again")}
        </button>
      </p>
    );
  }
  return (
    <details>
      <summary>{_("Exclude or flag this point")}</summary>
      <Form
        class="inline"
        onSubmit={async (fields: Fields) => change("exclusion_reason", fields.text("reason"))}
      >
        <Input label={_("Reason")} name="reason" required />
        <button type="submit">{_("Exclude")}</button>
      </Form>
      <label class="tick">
        <input
          type="checkbox"
          checked={point.used_in_triangulation}
          onChange={(event) => change("used_in_triangulation", event.currentTarget.checked)}
        />
        {_("It was used in the aerotriangulation")}
      </label>
    </details>
  );
}

/** Draws the surveyed position and everybody's marks. Returns the layer of one's own. */
function useMarks(map: ImageryMap, point: CheckPoint, marks: Measurement[], mine?: Measurement): VectorLayer {
  const surveyed = [point.easting, point.northing];
  const context = [
    feature(new Point(surveyed), ring(colourOf("text"), SURVEY_RING_PX)),
    ...marks.map((mark) =>
      feature(
        new LineString([surveyed, [mark.easting, mark.northing]]),
        line(colourOf("text"), 1, { dash: [2, 5] }),
      ),
    ),
    ...marks
      .filter((mark) => mark !== mine)
      .map((mark) => feature(new Point([mark.easting, mark.northing]), crosshair(colourOf("text")))),
  ];
  useOverlay(map, context);
  return useOverlay(
    map,
    useMemo(
      () => (mine ? [feature(new Point([mine.easting, mine.northing]), crosshair(colourOf("accent")))] : []),
      [mine],
    ),
  );
}

function useDragging(map: ImageryMap, layer: VectorLayer, onDrop: (position: Position) => void): void {
  const latest = useRef(onDrop);
  latest.current = onDrop;
  useEffect(() => {
    const dragging = new Translate({ layers: [layer], hitTolerance: 6 });
    dragging.on("translateend", ({ features, coordinate, startCoordinate }) => {
      const moved = coordinate.some((value, axis) => value !== startCoordinate[axis]);
      if (moved) latest.current((features.item(0).getGeometry() as Point).getCoordinates() as Position);
    });
    map.ol.addInteraction(dragging);
    return () => void map.ol.removeInteraction(dragging);
  }, [map, layer]);
}
