import type { VNode } from "preact";
import type { Delivery } from "../api/types";
import { Badge } from "../components/Badge";
import { day, isPast } from "../format";
import { _ } from "../i18n";

export function DeliveryState({ delivery: { signed_off, due } }: { delivery: Delivery }): VNode {
  if (signed_off) return <Badge of="accepted" text={_("Signed off")} />;
  if (!due) return <Badge of="to_review" text={_("Not signed off")} />;
  const date = { date: day(due) };
  return isPast(due) ? (
    <Badge of="warn" text={_("Sign-off was due on %(date)s", date)} />
  ) : (
    <Badge of="to_review" text={_("Sign-off is due on %(date)s", date)} />
  );
}
