/** One seam: what the machine found on it, and either observing it or its parallax. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { WholeSeam } from "../../api/seams";
import { useKeys } from "../../components/keys";
import { _ } from "../../i18n";
import { useOnChange } from "../../map/hooks";
import type { Review } from "../review";
import type { History } from "../undo";
import { Matched } from "./Matched";
import { Observing } from "./Observing";
import { MAGNIFICATION, openingPlace, showWhole } from "./places";
import { type Picture, Stereo } from "./Stereo";

interface Props {
  review: Review;
  seam: WholeSeam;
  change: History["change"];
}

export function ChosenSeam({ review, seam, change }: Props): VNode {
  const { map } = review;
  const [picture, setPicture] = useState<Picture>();
  useOnChange(map, () => map.magnify(MAGNIFICATION, openingPlace(seam)));

  const whole = (): void => showWhole(map, seam);
  const toggle = (chosen: Picture) => (): void => {
    if (!picture && chosen === "parallax") whole();
    setPicture(chosen === picture ? undefined : chosen);
  };
  const views: [key: string, text: string, action: () => void, on?: boolean][] = [
    ["z", _("Whole edge"), whole],
  ];
  if (seam.kind === "overlap") {
    views.push(["p", _("Parallax"), toggle("parallax"), picture === "parallax"]);
    views.push(["a", _("Anaglyph"), toggle("anaglyph"), picture === "anaglyph"]);
  }
  useKeys(Object.fromEntries(views.map(([key, text, action]) => [key, [text, action]])));

  return (
    <>
      <div class="actions views">
        {views.map(([key, text, action, on]) => (
          <button key={key} type="button" aria-pressed={on} onClick={action}>
            {text} <kbd>{key.toUpperCase()}</kbd>
          </button>
        ))}
      </div>
      {picture ? (
        <Stereo review={review} seam={seam} picture={picture} />
      ) : (
        <Observing review={review} seam={seam} change={change}>
          <Matched review={review} seam={seam} />
        </Observing>
      )}
    </>
  );
}
