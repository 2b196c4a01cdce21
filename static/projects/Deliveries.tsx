import type { VNode } from "preact";
import { getAll, send } from "../api/client";
import { useResource } from "../api/resource";
import type { Delivery, Project } from "../api/types";
import { pageUrl } from "../boot";
import { type Fields, Form, Input } from "../components/Form";
import { _ } from "../i18n";

export function Deliveries({ project }: { project: Project }): VNode {
  const path = `projects/${project.id}/deliveries/`;
  const deliveries = useResource<Delivery[]>(getAll, path);

  async function save(delivery: Delivery, fields: Fields): Promise<void> {
    await send("PATCH", `deliveries/${delivery.id}/`, {
      ...(!delivery.signed_off && {
        name: fields.text("name"),
        source_photos: fields.number("source_photos"),
        due: fields.text("due") || null,
      }),
      public: fields.checked("public"),
    });
    location.assign(pageUrl(`deliveries/${delivery.id}/`));
  }

  return (
    <section class="card stack">
      <h2>{_("Deliveries")}</h2>
      <p class="muted">
        {_(
          "The number of source photos sets how many check points a delivery needs. Without it, sheets are counted.",
        )}
      </p>
      {deliveries.value?.map((delivery) => (
        <Form key={delivery.id} class="inline" onSubmit={(fields) => save(delivery, fields)}>
          <Input
            label={_("Delivery")}
            name="name"
            initial={delivery.name}
            disabled={delivery.signed_off}
            required
          />
          <Input
            label={_("Source photos")}
            name="source_photos"
            initial={delivery.source_photos_of_agency}
            placeholder={delivery.source_photos?.toString()}
            disabled={delivery.signed_off}
            numeric
          />
          <Input
            label={_("Sign-off due on")}
            name="due"
            type="date"
            initial={delivery.due}
            disabled={delivery.signed_off}
          />
          <label class="tick">
            <input type="checkbox" name="public" defaultChecked={delivery.public} />{" "}
            {_("Imagery open to anybody")}
          </label>
          <button type="submit">{_("Save and open")}</button>
        </Form>
      ))}
      <NextDelivery project={project} />
    </section>
  );
}

export function NextDelivery({ project }: { project: Project }): VNode {
  async function start(fields: Fields): Promise<void> {
    const body = { name: fields.text("name"), due: fields.text("due") || null };
    const delivery = await send<Delivery>("POST", `projects/${project.id}/deliveries/`, body);
    location.assign(pageUrl(`deliveries/${delivery.id}/files/`));
  }
  return (
    <Form class="inline" onSubmit={start}>
      <Input label={_("Next delivery")} name="name" required />
      <Input label={_("Sign-off due on")} name="due" type="date" />
      <button type="submit">{_("Start delivery")}</button>
    </Form>
  );
}
