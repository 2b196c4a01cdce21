/** What the keyboard can do in every tab. */
import type { VNode } from "preact";
import { useKeys } from "../../components/keys";
import { _ } from "../../i18n";
import { OnMap } from "../../map/OnMap";
import type { Review } from "../review";
import { usePath } from "../route";
import { openNextSheet } from "../sheet/nextSheet";
import { Help } from "./Help";
import { Sight } from "./Sight";

export function Keyboard({ review }: { review: Review }): VNode {
  const startsHere = usePath() === "" && review.project.rights.includes("review");
  useKeys({ n: startsHere && [_("Next sheet"), () => openNextSheet(review)] });
  return (
    <OnMap map={review.map}>
      <Sight map={review.map} />
      <Help />
    </OnMap>
  );
}
