/** What a point is, where it lies and how well it was surveyed: what the analysis groups and judges by. */
import type { VNode } from "preact";
import { send } from "../../api/client";
import type { CheckPoint } from "../../api/points";
import { type Fields, Form, Input } from "../../components/Form";
import { _ } from "../../i18n";
import type { History } from "../undo";
import type { Survey } from "./survey";

type Values = Pick<CheckPoint, "point_class" | "terrain" | "slope_deg" | "own_error_m">;

export const detailsIn = (fields: Fields): Values => ({
  point_class: fields.text("point_class"),
  terrain: fields.text("terrain"),
  slope_deg: fields.number("slope_deg"),
  own_error_m: fields.number("own_error_m"),
});

export function DetailFields({ point }: { point?: Values }): VNode {
  return (
    <div class="point-details">
      <Input label={_("Class")} name="point_class" initial={point?.point_class} />
      <Input label={_("Terrain")} name="terrain" initial={point?.terrain} />
      <Input label={_("Slope (°)")} name="slope_deg" initial={point?.slope_deg} numeric />
      <Input label={_("Own error (m)")} name="own_error_m" initial={point?.own_error_m} numeric />
    </div>
  );
}

interface Props {
  point: CheckPoint;
  survey: Survey;
  history: History;
}

export function Details({ point, survey, history }: Props): VNode {
  const { point_class, terrain, slope_deg, own_error_m } = point;
  const before = { point_class, terrain, slope_deg, own_error_m };
  const save = (values: Values): Promise<void> =>
    send("PATCH", `points/${point.id}/`, values).then(() => survey.reloadPoint(point.id));

  async function submit(fields: Fields, form: HTMLFormElement): Promise<void> {
    const box = form.closest("details");
    await save(detailsIn(fields));
    history.change(async () => () => save(before));
    box?.removeAttribute("open");
    box?.querySelector("summary")?.focus();
  }
  return (
    <details>
      <summary>{[_("Details"), point_class, terrain].filter(Boolean).join(" · ")}</summary>
      <Form key={JSON.stringify(before)} onSubmit={submit}>
        <DetailFields point={point} />
        <button type="submit">{_("Save")}</button>
      </Form>
    </details>
  );
}
