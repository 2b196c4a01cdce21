import type { FunctionComponent, VNode } from "preact";
import { getAll } from "../api/client";
import { useResource } from "../api/resource";
import type { Sheet } from "../api/types";
import { _ } from "../i18n";
import type { Review } from "./review";

interface Props {
  review: Review;
  tab: FunctionComponent<{ review: Review }>;
}

/** For a tab that compares all of a delivery's sheets, and not only those in view. */
export function EverySheet({ review, tab: Tab }: Props): VNode {
  return review.index.blocks.length ? <Loading review={review} tab={Tab} /> : <Tab review={review} />;
}

function Loading({ review, tab: Tab }: Props): VNode {
  const { id, imagery_revision } = review.delivery;
  const sheets = useResource<Sheet[]>(getAll, `deliveries/${id}/sheets/`, imagery_revision).value;
  return sheets ? (
    <Tab review={{ ...review, sheets }} />
  ) : (
    <p class="empty">{_("Loading the list of sheets…")}</p>
  );
}
