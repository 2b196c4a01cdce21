/** Marking one patch: on the sheet and, for a pair, on a source photo beside it. */
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { getAll, send } from "../../api/client";
import { useResource } from "../../api/resource";
import type { Position, Sheet } from "../../api/types";
import { Form } from "../../components/Form";
import { useKeys } from "../../components/keys";
import { _ } from "../../i18n";
import { useMapClick, useOverlay } from "../../map/hooks";
import { colourOf, feature, line } from "../../map/symbols";
import { Prompt } from "../Prompt";
import type { Review } from "../review";
import type { PatchKind, Source } from "./api";
import { PhotoPane, type Spot, squareAt } from "./PhotoPane";

export const KINDS: Record<PatchKind, string> = {
  shadow: _("Shadow"),
  highlight: _("Highlight"),
  uniform: _("Uniform"),
  neutral: _("Neutral"),
};

const ADVICE: Record<PatchKind, string> = {
  shadow: _("Centre both squares on one detail in shadow, on level ground."),
  highlight: _("Centre both squares on one detail on light, level ground."),
  uniform: _("Choose even ground, such as a meadow or asphalt. With a photo, its noise is compared too."),
  neutral: _("Choose ground that is grey by nature, such as asphalt or concrete."),
};
const USUAL_PX = 32;

interface Props {
  review: Review;
  sheet: Sheet;
  onSaved: () => Promise<void>;
  onClose: () => void;
}

export function Marking({ review: { map, delivery }, sheet, onSaved, onClose }: Props): VNode | null {
  const sources = useResource<Source[]>(getAll, `deliveries/${delivery.id}/sources/`).value;
  const photos = sources?.toSorted((a, b) => Number(Boolean(a.bounds)) - Number(Boolean(b.bounds))) ?? [];
  const [chosenKind, setKind] = useState<PatchKind>();
  const [photoId, setPhotoId] = useState<number>();
  const [place, setPlace] = useState<Position>();
  const [spot, setSpot] = useState<Spot>();
  const [sizePx, setSizePx] = useState(USUAL_PX);
  const [ratio, setRatio] = useState(1);
  const kind = chosenKind ?? (photos.length ? "shadow" : "uniform");
  const paired = kind === "shadow" || kind === "highlight";
  const alone = kind === "neutral" || (!paired && photoId === 0);
  const photo = alone ? undefined : (photos.find((each) => each.id === photoId) ?? photos[0]);
  const photoPx = Math.round(sizePx * ratio);

  useMapClick(map, setPlace);
  useKeys({ escape: [_("Stop marking patches"), onClose] });
  useOverlay(
    map,
    useMemo(
      () => (place ? [feature(squareAt(...place, sizePx * sheet.pixel), line(colourOf("accent"), 2))] : []),
      [place, sizePx],
    ),
  );
  if (!sources) return null;

  async function save(): Promise<void> {
    if (!place) return;
    const twin = photo &&
      spot && { photo: photo.id, on_photo: { column: spot[0], row: spot[1], size_px: photoPx } };
    const patch = { kind, easting: place[0], northing: place[1], size_px: sizePx, ...twin };
    await send("POST", `sheet-versions/${sheet.id}/patches/`, patch);
    setPlace(undefined);
    setSpot(undefined);
    await onSaved();
  }
  const actions = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => actions.current?.scrollIntoView({ block: "nearest" }), []);

  const ready = place && (!photo || spot);
  const next = place ? _("Click the same ground on the photo") : _("Click the patch's centre on the sheet");
  return (
    <Form onSubmit={save}>
      <Prompt>{ready ? _("Click again to move it, or measure the patch") : next}</Prompt>
      {photo && <PhotoPane map={map} photo={photo} spot={spot} sizePx={photoPx} onMark={setSpot} />}
      <div class="flick">
        {(Object.keys(KINDS) as PatchKind[]).map((each) => (
          <button
            key={each}
            type="button"
            aria-pressed={each === kind}
            disabled={!photos.length && (each === "shadow" || each === "highlight")}
            onClick={() => setKind(each)}
          >
            {KINDS[each]}
          </button>
        ))}
      </div>
      <small>
        {ADVICE[kind]} {!photos.length && _("Shadows and highlights need a source photo.")}
      </small>
      {kind !== "neutral" && photos.length > 0 && (
        <label class="setting">
          <span>{_("Source photo")}</span>
          <select
            value={photo?.id ?? 0}
            onChange={({ currentTarget }) => {
              setPhotoId(Number(currentTarget.value));
              setSpot(undefined);
            }}
          >
            {!paired && <option value={0}>{_("None: the sheet alone")}</option>}
            {photos.map((each) => (
              <option key={each.id} value={each.id}>
                {each.name}
              </option>
            ))}
          </select>
        </label>
      )}
      <Size name={_("Width on the sheet")} px={sizePx} least={photo ? 24 : 5} most={128} onSet={setSizePx} />
      {photo && (
        <Size
          name={_("Width on the photo")}
          px={photoPx}
          least={Math.ceil(sizePx / 2)}
          most={4 * sizePx}
          onSet={(px) => setRatio(px / sizePx)}
        />
      )}
      <div class="actions" ref={actions}>
        <button type="submit" class="primary" disabled={!ready}>
          {_("Measure the patch")}
        </button>
        <button type="button" onClick={onClose}>
          {_("Close")}
        </button>
      </div>
    </Form>
  );
}

interface SizeProps {
  name: string;
  px: number;
  least: number;
  most: number;
  onSet: (px: number) => void;
}

function Size({ name, px, least, most, onSet }: SizeProps): VNode {
  return (
    <label class="setting">
      <span>{name}</span>
      <input
        type="range"
        min={least}
        max={most}
        value={px}
        onInput={(event) => onSet(event.currentTarget.valueAsNumber)}
      />
      <span class="figure">{px} px</span>
    </label>
  );
}
