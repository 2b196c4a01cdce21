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
import { Stereo } from "./Stereo";

interface Props {
  review: Review;
  seam: WholeSeam;
  change: History["change"];
}

export function ChosenSeam({ review, seam, change }: Props): VNode {
  const { map } = review;
  const [parallax, setParallax] = useState(false);
  const [anaglyph, setAnaglyph] = useState(false);
  useOnChange(map, () => map.magnify(MAGNIFICATION, openingPlace(seam)));

  const whole = (): void => showWhole(map, seam);
  function toggleParallax(): void {
    if (!parallax && !anaglyph) whole();
    setParallax(!parallax);
  }
  const views: [key: string, text: string, action: () => void, on?: boolean][] = [
    ["z", _("Whole edge"), whole],
  ];
  if (seam.kind === "overlap") {
    views.push(["p", _("Parallax"), toggleParallax, parallax]);
    views.push(["a", _("Anaglyph"), () => setAnaglyph(!anaglyph), anaglyph]);
  }
  useKeys(Object.fromEntries(views.map(([key, text, action]) => [key, [text, action]])));
  function observe(): void {
    setParallax(false);
    setAnaglyph(false);
  }

  const buttons = (
    <div class="actions views">
      {views.map(([key, text, action, on]) => (
        <button key={key} type="button" aria-pressed={on} onClick={action}>
          {text} <kbd>{key.toUpperCase()}</kbd>
        </button>
      ))}
    </div>
  );
  return (
    <>
      {buttons}
      {parallax || anaglyph ? (
        <Stereo {...{ review, seam, parallax, anaglyph }} onClose={observe} />
      ) : (
        <Observing review={review} seam={seam} change={change}>
          <Matched review={review} seam={seam} />
        </Observing>
      )}
    </>
  );
}
