/** The contractor's start page: each delivery, with what has come back from it. */
import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { getAll } from "../api/client";
import type { WorkItem } from "../api/files";
import { usePolling, useResource } from "../api/resource";
import { pageUrl } from "../boot";
import { Badge } from "../components/Badge";
import { Progress } from "../components/Progress";
import { FlightDates } from "../delivery/files/FlightDates";
import { day } from "../format";
import { _ } from "../i18n";
import { OpenDefects } from "./OpenDefects";
import { ReturnedSheets } from "./ReturnedSheets";

const POLL_MS = 5000;
const UNFOLDED_DELIVERIES = 3;

export function Work(): VNode {
  const { value: deliveries, reload } = useResource<WorkItem[]>(getAll, "work/");
  usePolling(reload, POLL_MS);
  return (
    <div class="page stack">
      <h1>{_("My deliveries")}</h1>
      {deliveries?.length === 0 && (
        <p class="empty">{_("You are the contractor in no project yet. The agency can add you to one.")}</p>
      )}
      {deliveries?.map((delivery, place) => (
        <DeliveryCard
          key={delivery.id}
          delivery={delivery}
          unfolded={place < UNFOLDED_DELIVERIES}
          onChange={reload}
        />
      ))}
    </div>
  );
}

interface CardProps {
  delivery: WorkItem;
  unfolded: boolean;
  onChange: () => Promise<void>;
}

function DeliveryCard({ delivery, unfolded, onChange }: CardProps): VNode {
  const { id, due, signed_off, to_redeliver, failing, undated, defects_to_answer, defects_to_verify } =
    delivery;
  const revision = JSON.stringify(delivery);
  return (
    <section class="card stack work" aria-labelledby={`delivery-${id}`}>
      <div class="work-head">
        <div class="stack">
          <div>
            <h2 id={`delivery-${id}`}>{`${delivery.project_name} · ${delivery.name}`}</h2>
            {signed_off && <Badge of="accepted" text={_("Signed off")} />}
            {!signed_off && due && <p class="muted">{_("Due on %(day)s", { day: day(due) })}</p>}
          </div>
          <div class="actions">
            {!signed_off && (
              <a class="button primary" href={pageUrl(`deliveries/${id}/files/`)}>
                {_("Upload sheets")}
              </a>
            )}
            <a class="button" href={pageUrl(`deliveries/${id}/`)}>
              {_("Map and results")}
            </a>
          </div>
        </div>
        <Progress counts={delivery.counts} />
      </div>
      {to_redeliver + failing > 0 && (
        <Fold
          open={unfolded}
          title={_("Sheets to put right: %(rejected)s rejected, %(failing)s failing an automatic check", {
            rejected: to_redeliver,
            failing,
          })}
        >
          <ReturnedSheets delivery={id} revision={revision} />
        </Fold>
      )}
      {defects_to_answer + defects_to_verify > 0 && (
        <Fold
          open={unfolded && defects_to_answer > 0}
          title={_("Defects: %(open)s to answer, %(answered)s with a reviewer", {
            open: defects_to_answer,
            answered: defects_to_verify,
          })}
        >
          <OpenDefects delivery={id} revision={revision} onChange={onChange} />
        </Fold>
      )}
      <Fold
        open={unfolded && undated > 0 && !signed_off}
        title={undated ? _("Flight dates (sheets without one: %(n)s)", { n: undated }) : _("Flight dates")}
      >
        <FlightDates delivery={id} editable={!signed_off} revision={revision} onChange={onChange} />
      </Fold>
    </section>
  );
}

/** Its content is loaded only while it is open. */
function Fold(props: { title: string; open: boolean; children: ComponentChildren }): VNode {
  const [open, setOpen] = useState(props.open);
  return (
    <details open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{props.title}</summary>
      {open && props.children}
    </details>
  );
}
