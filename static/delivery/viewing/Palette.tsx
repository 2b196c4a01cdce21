/** The card that holds every viewing tool. */
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { get } from "../../api/client";
import { useResource } from "../../api/resource";
import type { Offer } from "../../api/viewing";
import { useKeys } from "../../components/keys";
import { _ } from "../../i18n";
import type { Review } from "../review";
import { offersPath } from "./offers";
import type { Change, Settings } from "./settings";
import { ToneSliders } from "./Tone";

const KINDS = { version: _("Other versions"), neighbour: _("Neighbours"), delivery: _("Other deliveries") };

export interface Tool {
  key: string;
  name: string;
  on?: boolean;
  action: () => void;
}

interface Props {
  review: Review;
  settings: Settings;
  change: Change;
  comparisons: Tool[];
  others: Tool[];
  onChoose: (offer: Offer | undefined) => void;
  onClose: () => void;
}

export function Palette({ review, settings, change, comparisons, others, onChoose, onClose }: Props): VNode {
  useKeys({ escape: [_("Close the viewing tools"), onClose] });
  return (
    <fieldset class="palette" aria-label={_("Viewing tools")}>
      <Choice review={review} chosen={settings.comparison?.layer} onChoose={onChoose} />
      <Buttons tools={comparisons} />
      <ToneSliders tone={settings} change={change} />
      <Buttons tools={others} />
    </fieldset>
  );
}

function Buttons({ tools }: { tools: Tool[] }): VNode {
  return (
    <div class="buttons">
      {tools.map(({ key, name, on, action }) => (
        <button key={key} type="button" aria-pressed={on} onClick={action}>
          {name} <kbd>{key.toUpperCase()}</kbd>
        </button>
      ))}
    </div>
  );
}

interface ChoiceProps {
  review: Review;
  chosen: string | undefined;
  onChoose: (offer: Offer | undefined) => void;
}

function Choice({ review, chosen, onChoose }: ChoiceProps): VNode {
  const [, setMoves] = useState(0);
  useLayoutEffect(() => {
    const moved = (): void => setMoves((count) => count + 1);
    review.map.ol.on("moveend", moved);
    return () => review.map.ol.un("moveend", moved);
  }, [review.map]);
  const offers = useResource<Offer[]>(get, offersPath(review), review.delivery.imagery_revision).value ?? [];
  const byPointer = useRef(false);

  function choose(field: HTMLSelectElement): void {
    onChoose(offers.find((each) => each.layer === field.value));
    // The review's keys rest while a field has the focus.
    if (byPointer.current) field.blur();
  }
  return (
    <label class="field">
      <span>{_("Compare with")}</span>
      <select
        value={chosen ?? ""}
        onPointerDown={() => (byPointer.current = true)}
        onKeyDown={() => (byPointer.current = false)}
        onChange={(event) => choose(event.currentTarget)}
      >
        <option value="">{_("Nothing")}</option>
        {chosen && !offers.some((each) => each.layer === chosen) && (
          <option value={chosen}>{_("The image chosen before")}</option>
        )}
        {Object.entries(KINDS).map(([kind, name]) => {
          const group = offers.filter((each) => each.kind === kind);
          return group.length ? (
            <optgroup key={kind} label={name}>
              {group.map(({ layer, title }) => (
                <option key={layer} value={layer}>
                  {title}
                </option>
              ))}
            </optgroup>
          ) : null;
        })}
      </select>
    </label>
  );
}
