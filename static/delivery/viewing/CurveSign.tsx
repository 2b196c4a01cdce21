/** The sign of the delivery's tone curve, which takes the place of the stretch. */
import type { VNode } from "preact";
import { get } from "../../api/client";
import { usePolling, useResource } from "../../api/resource";
import type { DeliveryTone } from "../../api/tone";
import type { Delivery } from "../../api/types";
import { _ } from "../../i18n";
import { CurveChart, IntervalTable } from "./CurveChart";
import { Sign } from "./Sign";

const WHILE_WORKING_MS = 1000;
const WHILE_IDLE_MS = 30_000;
const NAMED_SHEETS = 3;

export function CurveSign({ delivery, onClose }: { delivery: Delivery; onClose: () => void }): VNode {
  const path = `deliveries/${delivery.id}/tone/`;
  const { value, reload } = useResource<DeliveryTone>(get, path, delivery.imagery_revision);
  usePolling(reload, value?.pending ? WHILE_WORKING_MS : WHILE_IDLE_MS);
  return (
    <Sign class="curved" closing={_("Back to the linear stretch")} onClose={onClose}>
      <strong>{_("Tone curve")}</strong>
      {value?.tone && delivery.stretch && (
        <>
          <CurveChart tone={value.tone} stretch={delivery.stretch} />
          <IntervalTable tone={value.tone} />
        </>
      )}
      {value?.tone?.slope_limited && <small>{_("Flattened where it would leave levels empty.")}</small>}
      {value &&
        reservations(value).map((text) => (
          <p key={text} class="exception">
            {text}
          </p>
        ))}
    </Sign>
  );
}

function reservations({
  deep_sheets: all,
  counted_sheets: n,
  unreadable,
  pending,
  tone,
}: DeliveryTone): string[] {
  if (!all) return [_("This delivery has 8 bits, and is shown as it is.")];
  const sheets = unreadable.slice(0, NAMED_SHEETS).join(", ") + (unreadable.length > NAMED_SHEETS ? "…" : "");
  return [
    !tone && _("There is no curve yet, so the stretch is shown."),
    tone && n < all && _("Sheets counted: %(n)s of %(all)s.", { n, all }),
    pending && _("The curve is being derived…"),
    sheets && _("Left out, as their files cannot be read: %(sheets)s", { sheets }),
  ].filter((text): text is string => Boolean(text));
}
