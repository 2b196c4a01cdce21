import type { VNode } from "preact";
import { get, getAll } from "../api/client";
import { useResource } from "../api/resource";
import type { Delivery, Project } from "../api/types";
import { boot, pageUrl } from "../boot";
import { Progress } from "../components/Progress";
import { Trail } from "../components/Trail";
import { _ } from "../i18n";
import { NextDelivery } from "./Deliveries";
import { DeliveryState } from "./DeliveryState";

export function DeliveryList(): VNode | null {
  const project = useResource<Project>(get, `projects/${boot.project}/`).value;
  const deliveries = useResource<Delivery[]>(getAll, `projects/${boot.project}/deliveries/`).value;
  if (!project || !deliveries) return null;
  return (
    <div class="page stack">
      <Trail project={project} />
      <h1>{_("Deliveries")}</h1>
      {deliveries.toReversed().map((delivery) => (
        <div key={delivery.id} class="card project listed-delivery">
          <div>
            <h2>
              <a href={pageUrl(`deliveries/${delivery.id}/`)}>{delivery.name}</a>
            </h2>
            <DeliveryState delivery={delivery} />
            <p>
              <a
                href={pageUrl(`deliveries/${delivery.id}/documents/`)}
                aria-label={_("Documents: %(delivery)s", { delivery: delivery.name })}
              >
                {_("Documents")}
              </a>
            </p>
          </div>
          <Progress counts={delivery.counts} />
        </div>
      ))}
      {project.rights.includes("manage") && (
        <div class="card">
          <NextDelivery project={project} />
        </div>
      )}
    </div>
  );
}
