/** Choosing a box on the map, and saving it as a GeoTIFF. */

import { boundingExtent, getIntersection, intersects } from "ol/extent";
import Point from "ol/geom/Point";
import { fromExtent } from "ol/geom/Polygon";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { apiUrl, getPage, parse, Unreachable } from "../api/client";
import { type AcceptedSheet, type Mosaic, pathOf, sheetsPath, viewer } from "../api/clients";
import { withQuery } from "../api/listing";
import { useResource } from "../api/resource";
import type { Bounds, Position } from "../api/types";
import { Form } from "../components/Form";
import { useKeys } from "../components/keys";
import { number } from "../format";
import { _ } from "../i18n";
import { useMapClick, useOverlay } from "../map/hooks";
import type { ImageryMap } from "../map/ImageryMap";
import { colourOf, feature, line, ring } from "../map/symbols";
import { nameOf } from "./Years";

interface Props {
  map: ImageryMap;
  mosaic: Mosaic;
}

export function Cutout({ map, mosaic }: Props): VNode {
  const [open, setOpen] = useState(false);
  return (
    <section>
      {open ? (
        <Cutting map={map} mosaic={mosaic} onClose={() => setOpen(false)} />
      ) : (
        <button type="button" onClick={() => setOpen(true)}>
          {_("Cut out a GeoTIFF")}
        </button>
      )}
    </section>
  );
}

function Cutting({ map, mosaic, onClose }: Props & { onClose: () => void }): VNode {
  const inView = (): Bounds => {
    const view = map.ol.getView().calculateExtent();
    return (
      mosaic.bounds && intersects(view, mosaic.bounds) ? getIntersection(view, mosaic.bounds) : view
    ) as Bounds;
  };
  const [box, setBox] = useState(inView);
  const [corner, setCorner] = useState<Position>();
  const [busy, setBusy] = useState(false);
  useKeys({ escape: [_("Close"), onClose] });
  useMapClick(map, (place) => {
    if (corner) setBox(boundingExtent([corner, place]) as Bounds);
    setCorner(corner ? undefined : place);
  });
  useOverlay(
    map,
    useMemo(() => {
      const colour = colourOf("doubtful");
      return [
        corner
          ? feature(new Point(corner), ring(colour, 6))
          : feature(fromExtent(box), line(colour, 2, { dash: [8, 6] })),
      ];
    }, [box, corner]),
  );

  const [west, south, east, north] = box;
  const finest = withQuery(sheetsPath(mosaic), { bbox: box, finest_first: true, page_size: 1 });
  const found = useResource(getPage<AcceptedSheet>, finest).value;
  const pixel = found?.items[0]?.pixel;
  const limit = viewer.cutoutLimit;
  async function download(): Promise<void> {
    const query = `west=${west}&south=${south}&east=${east}&north=${north}${mosaic.year ? `&year=${mosaic.year}` : ""}`;
    setBusy(true);
    await save(`${pathOf(mosaic.project)}cutout/?${query}`).finally(() => setBusy(false));
  }
  return (
    <Form key={String(box)} onSubmit={download}>
      <h2>{_("Cut-out: %(year)s", { year: nameOf(mosaic) })}</h2>
      <p role="status">
        {corner
          ? _("Click the opposite corner.")
          : pixel
            ? _("About %(width)s × %(height)s pixels. For another area, click two corners on the map.", {
                width: number((east - west) / pixel),
                height: number((north - south) / pixel),
              })
            : found && _("No accepted sheet lies in that area.")}
        <small>
          {_("At most %(most)s million pixels, and %(side)s on a side.", {
            most: number(limit.pixels / 1e6),
            side: number(limit.side),
          })}
        </small>
      </p>
      <div class="actions">
        <button type="submit" class="primary" disabled={busy || Boolean(corner)}>
          {busy ? _("Cutting…") : _("Download")}
        </button>
        <button
          type="button"
          onClick={() => {
            setCorner(undefined);
            setBox(inView());
          }}
        >
          {_("Take the view")}
        </button>
        <button type="button" onClick={onClose}>
          {_("Close")}
        </button>
      </div>
    </Form>
  );
}

/** Fetched rather than linked, so that a refusal can be shown in words. */
async function save(path: string): Promise<void> {
  const response = await fetch(apiUrl(path)).catch(() => Promise.reject(new Unreachable()));
  if (!response.ok) parse(response.status, await response.text());
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await response.blob());
  link.download = response.headers.get("Content-Disposition")?.match(/filename="(.+)"/)?.[1] ?? "cutout.tif";
  link.click();
  URL.revokeObjectURL(link.href);
}
