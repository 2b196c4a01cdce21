/** A table of points as it would be read, over the mosaic, before anything is saved. */
import { boundingExtent, buffer, createEmpty, extend } from "ol/extent";
import Point from "ol/geom/Point";
import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { get, send } from "../../api/client";
import type { Upload } from "../../api/files";
import type { PointsPreview } from "../../api/points";
import type { Bounds } from "../../api/types";
import { Badge } from "../../components/Badge";
import { type Fields, Form, Input, Select } from "../../components/Form";
import { messageOf } from "../../components/Notice";
import { place } from "../../format";
import { _, ngettext } from "../../i18n";
import { useImagery, useOnChange, useOverlay } from "../../map/hooks";
import { plainIndex } from "../../map/sheetIndex";
import { colourOf, feature, label, ring } from "../../map/symbols";
import { POINT_SOURCES } from "../../vocabulary";
import { mosaicGrid, mosaicOf, type Review } from "../review";

const USUAL_SYSTEMS = {
  "EPSG:2180": "PL-1992",
  "EPSG:2176": "PL-2000 / 5",
  "EPSG:2177": "PL-2000 / 6",
  "EPSG:2178": "PL-2000 / 7",
  "EPSG:2179": "PL-2000 / 8",
  "EPSG:4258": "ETRS89",
  "EPSG:4326": "WGS 84",
};
const MARGIN_M = 20;

interface Props {
  review: Review;
  upload: Upload;
  onSaved: () => Promise<unknown>;
  onDiscard: () => void;
}

export function TablePreview({ review, upload, onSaved, onDiscard }: Props): VNode {
  const [swap, setSwap] = useState(false);
  const [crs, setCrs] = useState("");
  const path = `uploads/${upload.id}/points/`;
  const reading = { swap: String(swap), ...(crs && { source_crs: crs }) };
  const query = `${path}?${new URLSearchParams(reading)}`;
  const [shown, setShown] = useState<{ query: string; preview?: PointsPreview; problem?: string }>();
  useEffect(() => {
    let wanted = true;
    get<PointsPreview>(query)
      .then(
        (preview) => ({ preview }),
        (error) => ({ problem: messageOf(error) }),
      )
      .then((answer) => wanted && setShown({ query, ...answer }));
    return () => {
      wanted = false;
    };
  }, [query]);
  const preview = shown?.preview;
  usePointsOnMap(review, preview);

  async function save(fields: Fields): Promise<void> {
    const order = preview?.undecided ? "easting_first" : undefined;
    const details = { source: fields.text("source"), own_error_m: fields.number("error") };
    await send("POST", path, { ...reading, order, ...details });
    await onSaved();
  }

  const first = preview?.points[0];
  return (
    <footer>
      <div class="spread">
        <h1>{upload.path}</h1>
        <span class="muted">{preview && ngettext("%(n)s point", "%(n)s points", preview.count)}</span>
      </div>
      {first && (
        <p data-figure="first-point">
          <span class="muted">{first.name}</span>{" "}
          {place(first.easting, first.northing, review.project.map.unit)}
        </p>
      )}
      {shown?.problem && (
        <p class="problem" role="alert">
          {shown.problem}
        </p>
      )}
      {preview?.warnings.map((warning) => (
        <Badge key={warning} of="warn" text={warning} />
      ))}
      <div class="columns">
        <label class="field">
          <span>{_("The table's coordinate system")}</span>
          <input
            list="systems"
            placeholder={preview?.source_crs ?? review.project.crs}
            onChange={(event) => setCrs(event.currentTarget.value.trim())}
          />
        </label>
        <label class="tick">
          <input type="checkbox" checked={swap} onChange={() => setSwap(!swap)} />
          {_("Swap easting and northing")}
        </label>
      </div>
      <datalist id="systems">
        {Object.entries(USUAL_SYSTEMS).map(([code, name]) => (
          <option key={code} value={code} label={name} />
        ))}
      </datalist>
      <Form onSubmit={save}>
        <div class="columns">
          <Select label={_("Source")} name="source" options={Object.entries(POINT_SOURCES)} />
          <Input label={_("Points' own error (m)")} name="error" numeric />
        </div>
        {preview?.undecided && (
          <label class="tick">
            <input type="checkbox" required />
            {_("The table does not say which coordinate is which. I have checked that they lie right.")}
          </label>
        )}
        <div class="actions">
          <button type="button" onClick={onDiscard}>
            {_("Discard")}
          </button>
          <button type="submit" class="primary" disabled={!preview || shown?.query !== query}>
            {_("Save the points")}
          </button>
        </div>
      </Form>
    </footer>
  );
}

function usePointsOnMap(review: Review, preview: PointsPreview | undefined): void {
  const { map, sheets, project } = review;
  const [marks, names] = useMemo(() => {
    const points = preview?.points.map(
      (each) => [each.name, new Point([each.easting, each.northing])] as const,
    );
    const mark = ring(colourOf("accent"), 7);
    return [
      [...plainIndex(sheets), ...(points ?? []).map(([, at]) => feature(at, mark))],
      (points ?? []).map(([name, at]) => feature(at, label(name, colourOf("text"), 21))),
    ];
  }, [preview, sheets]);
  useImagery(map, mosaicOf(review), mosaicGrid(review));
  useOverlay(map, marks);
  useOverlay(map, names, true);
  useOnChange(preview, () => {
    if (!preview) return;
    const box = extend(
      boundingExtent(preview.points.map((p) => [p.easting, p.northing])),
      review.index.bounds ?? createEmpty(),
    );
    map.fit(buffer(box, MARGIN_M / project.map.metres_per_unit[0]) as Bounds);
  });
}
