/** Adding a point by hand, and field photos for any points. */
import type { VNode } from "preact";
import { send } from "../../api/client";
import type { CheckPoint } from "../../api/points";
import type { Project } from "../../api/types";
import { type Fields, Form, Input } from "../../components/Form";
import { _ } from "../../i18n";
import { DetailFields, detailsIn } from "./Details";
import { PhotoUpload } from "./Photos";
import type { Survey } from "./survey";

interface Props {
  project: Project;
  survey: Survey;
  onAdded: (id: number) => void;
}

export function Adding({ project, survey, onAdded }: Props): VNode {
  const { unit } = project.map;

  async function add(fields: Fields, form: HTMLFormElement): Promise<void> {
    const point = await send<CheckPoint>("POST", `projects/${project.id}/points/`, {
      name: fields.text("name"),
      easting: fields.number("easting"),
      northing: fields.number("northing"),
      description: fields.text("description"),
      ...detailsIn(fields),
    });
    form.reset();
    (document.activeElement as HTMLElement | null)?.blur();
    await survey.reloadPoint(point.id);
    onAdded(point.id);
  }

  return (
    <>
      <details open={!survey.points.length}>
        <summary>{_("Add a point by its coordinates")}</summary>
        <Form onSubmit={add}>
          <div class="columns">
            <Input label={_("Name")} name="name" required />
            <Input label={_("Easting (%(unit)s)", { unit })} name="easting" numeric required />
            <Input label={_("Northing (%(unit)s)", { unit })} name="northing" numeric required />
          </div>
          <Input label={_("Description")} name="description" />
          <DetailFields />
          <button type="submit">{_("Add and go there")}</button>
        </Form>
      </details>
      {survey.points.length > 0 && (
        <details>
          <summary>{_("Add field photos")}</summary>
          <small>{_("JPEG, PNG or WebP, each named after its point: 17.jpg, 17_2.jpg.")}</small>
          <PhotoUpload project={project} onChange={survey.reload} />
        </details>
      )}
    </>
  );
}
