/** On a sheet's page: its patches, with what each shows. */
import Point from "ol/geom/Point";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { getAll, send } from "../../api/client";
import { useResource } from "../../api/resource";
import type { Check, Sheet } from "../../api/types";
import { showNotice } from "../../components/Notice";
import { number, percent } from "../../format";
import { _ } from "../../i18n";
import { useOverlay } from "../../map/hooks";
import { colourOf, feature, label, line } from "../../map/symbols";
import type { Review } from "../review";
import { signed, Verdicts } from "./Appearance";
import type { Patch } from "./api";
import { KINDS, Marking } from "./Marking";
import { squareAt } from "./PhotoPane";

const LABEL_OFFSET_PX = -14;

interface Props {
  review: Review;
  sheet: Sheet;
  checks: Check[];
  revision: string;
  onChange: () => Promise<void>;
}

export function Patches({ review, sheet, checks, revision, onChange }: Props): VNode {
  const { map, project, delivery } = review;
  const { value: patches, reload } = useResource<Patch[]>(
    getAll,
    `sheet-versions/${sheet.id}/patches/`,
    revision,
  );
  const [marking, setMarking] = useState(false);
  const marks = project.rights.includes("review") && sheet.current && !delivery.signed_off;
  const changed = async (): Promise<void> => void (await Promise.all([reload(), onChange()]));
  const drawn = useMemo(
    () =>
      (patches ?? []).map(({ easting, northing, size_px, kind }, index) => {
        const [side, colour] = [size_px * sheet.pixel, colourOf("text")];
        const top = new Point([easting, northing + side / 2]);
        const name = label(`${index + 1} ${KINDS[kind]}`, colour, LABEL_OFFSET_PX, top);
        return feature(squareAt(easting, northing, side), [...line(colour, 1), name]);
      }),
    [patches],
  );
  useOverlay(map, drawn);

  const withdraw = ({ id }: Patch): unknown =>
    send("DELETE", `patches/${id}/`).then(changed).catch(showNotice);
  return (
    <section aria-label={_("Patches")} class="patches">
      <div class="spread">
        <h2>{_("Patches: %(n)s", { n: patches?.length ?? 0 })}</h2>
        {marks && !marking && (
          <button type="button" onClick={() => setMarking(true)}>
            {_("Mark a patch")}
          </button>
        )}
      </div>
      {marks && marking && (
        <Marking review={review} sheet={sheet} onSaved={changed} onClose={() => setMarking(false)} />
      )}
      <ol class="rows">
        {patches?.map((patch, index) => (
          <li key={patch.id} class="row tall">
            <button
              type="button"
              class="quiet"
              onClick={() => map.magnify(2, [patch.easting, patch.northing])}
            >
              {index + 1} {KINDS[patch.kind]}
            </button>
            <span class="name">{findingOf(patch)}</span>
            {marks && (
              <button type="button" class="quiet" onClick={() => withdraw(patch)}>
                {_("Withdraw")}
              </button>
            )}
            <small>{[`${patch.size_px} px`, patch.photo_name, patch.user].filter(Boolean).join(" · ")}</small>
          </li>
        ))}
      </ol>
      <Verdicts checks={checks} names={["neutral", "uniform"]} />
    </section>
  );
}

function findingOf({ kind, values, imbalance }: Patch): string {
  if (values?.contrast) return _("contrast %(change)s", { change: signed(values.contrast) });
  if (imbalance !== null) return _("bands differ by %(share)s", { share: percent(imbalance) });
  if (!values || kind !== "uniform") return _("Not measured");
  const ratio = _("signal to noise %(ratio)s", { ratio: number(values.signal_to_noise, 1) });
  return values.noise ? `${ratio} · ${_("noise %(change)s", { change: signed(values.noise) })}` : ratio;
}
