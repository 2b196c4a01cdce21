/** The file's values at a clicked place, for each image on the map. */
import Point from "ol/geom/Point";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { get } from "../../api/client";
import { useResource } from "../../api/resource";
import type { Position } from "../../api/types";
import type { Pixel } from "../../api/viewing";
import { useKeys } from "../../components/keys";
import { _ } from "../../i18n";
import { useInstrument, useOverlay } from "../../map/hooks";
import { colourOf, crosshair, feature } from "../../map/symbols";
import { word } from "../../vocabulary";
import type { Review } from "../review";
import { Sign } from "./Sign";

const OTHER_BANDS: Record<string, string> = { alpha: _("Alpha"), index: _("Palette index") };

interface Props {
  review: Review;
  layers: string[];
  onClose: () => void;
}

export function PixelValues({ review, layers, onClose }: Props): VNode {
  const [position, setPosition] = useState<Position>();
  useInstrument(review.map, { click: setPosition, close: onClose });
  useKeys({ escape: [_("Close the pixel's values"), onClose] });
  useOverlay(
    review.map,
    useMemo(
      () => (position ? [feature(new Point(position), crosshair(colourOf("doubtful")))] : []),
      [position],
    ),
  );
  return (
    <Sign class="instrument" closing={_("Close the pixel's values")} onClose={onClose}>
      {position
        ? layers.map((layer) => <Values key={layer} review={review} layer={layer} position={position} />)
        : _("Click a pixel to read its values in the file.")}
    </Sign>
  );
}

function Values({ review, layer, position }: { review: Review; layer: string; position: Position }): VNode {
  const query = new URLSearchParams({ layer, easting: String(position[0]), northing: String(position[1]) });
  const path = `projects/${review.project.id}/layer/pixel/?${query}`;
  const answer = useResource<{ pixel: Pixel | null }>(get, path, review.delivery.imagery_revision).value;
  if (!answer?.pixel) return <p class="pixel muted">{answer ? _("No sheet here.") : "…"}</p>;
  const { title, column, row, values, fill } = answer.pixel;
  return (
    <div class="pixel">
      <strong>{title}</strong>
      <dl>
        {values.map(({ band, value }) => (
          <div key={band}>
            <dt>{OTHER_BANDS[band] ?? word(band)}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <small>{_("Column %(column)s, row %(row)s", { column, row })}</small>
      {fill && <p class="exception">{_("Fill: no check counts this pixel.")}</p>}
    </div>
  );
}
