/** The signs of colour infrared and of the clipping overlay, with the sheets that cannot be shown so. */
import type { VNode } from "preact";
import { get } from "../../api/client";
import { useResource } from "../../api/resource";
import type { LayerBands, SomeSheets } from "../../api/viewing";
import { _, ngettext } from "../../i18n";
import { word } from "../../vocabulary";
import type { Review } from "../review";
import { Sign } from "./Sign";

interface Props {
  review: Review;
  layers: string[];
  onClose: () => void;
}

export function InfraredSign({ review, layers, onClose }: Props): VNode {
  return (
    <Sign closing={_("Back to natural colours")} onClose={onClose}>
      <strong>{_("Colour infrared")}</strong>
      {layers.map((layer) => (
        <Exceptions key={layer} review={review} layer={layer} say={lackOfInfrared} />
      ))}
    </Sign>
  );
}

export function ClippingSign({ review, layers, onClose }: Props): VNode {
  const steps = useBands(review, layers[0])?.luminance_end_steps;
  return (
    <Sign closing={_("Hide the clipping")} onClose={onClose}>
      <strong>{steps ? _("Clipped in luminance") : _("Clipped in any band")}</strong>
      <p class="swatches">
        <span class="low">{steps ? _("Lowest %(n)s of 256", { n: steps }) : _("Level 0")}</span>
        <span class="high">{steps ? _("Highest %(n)s of 256", { n: steps }) : _("Top level")}</span>
        {!steps && <span class="both">{_("Both")}</span>}
      </p>
      <small>
        {steps
          ? _("Below 1:1 only larger areas are marked.")
          : _("Below 1:1 the marks are larger than the pixels.")}
      </small>
      {layers.map((layer) => (
        <Exceptions key={layer} review={review} layer={layer} say={excessOfDepth} />
      ))}
    </Sign>
  );
}

interface ExceptionsProps {
  review: Review;
  layer: string;
  say: (bands: LayerBands) => string | undefined;
}

function useBands({ project, delivery }: Review, layer = `delivery-${delivery.id}`): LayerBands | undefined {
  const path = `projects/${project.id}/layer/bands/?layer=${layer}`;
  return useResource<LayerBands>(get, path, delivery.imagery_revision).value;
}

function Exceptions({ review, layer, say }: ExceptionsProps): VNode | null {
  const bands = useBands(review, layer);
  const text = bands && say(bands);
  return text ? <p class="exception">{text}</p> : null;
}

function lackOfInfrared({ without_infrared: sheets }: LayerBands): string | undefined {
  const [first] = sheets.first;
  if (!first) return undefined;
  if (sheets.count > 1) {
    const count = ngettext(
      "%(n)s sheet lacks the bands for infrared, and keeps its usual colours.",
      "%(n)s sheets lack the bands for infrared, and keep their usual colours.",
      sheets.count,
    );
    return `${count} (${namesOf(sheets)})`;
  }
  const values = { sheet: first.name, bands: first.bands.map(word).join(", ") };
  return first.bands.includes("nir")
    ? _("%(sheet)s keeps its usual colours: it lacks a red or green band (%(bands)s).", values)
    : _("%(sheet)s keeps its usual colours: it has no infrared band (%(bands)s).", values);
}

function excessOfDepth({ beyond_bit_depth: sheets }: LayerBands): string | undefined {
  if (!sheets.count) return undefined;
  return _("Not measured or marked, for levels beyond the project's bit depth: %(sheets)s", {
    sheets: namesOf(sheets),
  });
}

const namesOf = ({ count, first }: SomeSheets): string =>
  first.map((sheet) => sheet.name).join(", ") + (count > first.length ? "…" : "");
