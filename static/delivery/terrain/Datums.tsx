/** Stating the height datum of the model, and that of the survey. */
import type { VNode } from "preact";
import { send } from "../../api/client";
import { type Fields, Form, Input } from "../../components/Form";
import { _ } from "../../i18n";
import type { Parts } from "./parts";

export function Datums({ review: { delivery, project }, terrain, onChange }: Parts): VNode {
  const may = {
    datum: project.rights.includes("deliver") && !delivery.signed_off,
    points_datum: project.rights.includes("review") && !delivery.signed_off,
  };
  async function save(fields: Fields): Promise<void> {
    const stated = Object.entries(may).flatMap(([name, held]) => (held ? [[name, fields.text(name)]] : []));
    await send("PATCH", `deliveries/${delivery.id}/terrain/`, Object.fromEntries(stated));
    await onChange();
  }
  return (
    <details>
      <summary>{_("Height datum")}</summary>
      <Form key={`${terrain.datum}|${terrain.points_datum}`} onSubmit={save}>
        <Input
          label={_("Of the model")}
          name="datum"
          initial={terrain.datum}
          placeholder={terrain.model?.datums.filter(Boolean).join(", ")}
          hint={_("A name such as PL-EVRF2007-NH or PL-KRON86-NH, or an EPSG code.")}
          disabled={!may.datum}
        />
        <Input
          label={_("Of the surveyed heights")}
          name="points_datum"
          initial={terrain.points_datum}
          disabled={!may.points_datum}
        />
        {(may.datum || may.points_datum) && <button type="submit">{_("State the datum")}</button>}
      </Form>
    </details>
  );
}
