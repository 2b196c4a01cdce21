/** The sheet that was clicked: its facts, its files, and reporting a problem on it. */
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { apiUrl, send } from "../api/client";
import { type AcceptedSheet, type Mosaic, pathOf, viewer } from "../api/clients";
import type { Position, Project } from "../api/types";
import { Form } from "../components/Form";
import { useKeys } from "../components/keys";
import { amount, exact, metres, place as placeText } from "../format";
import { _, ngettext } from "../i18n";

export interface Choice {
  sheet: AcceptedSheet;
  mosaic: Mosaic;
  place?: Position;
}

interface Props {
  project: Project;
  choice: Choice;
  onClose: () => void;
}

export function SheetCard({ project, choice, onClose }: Props): VNode {
  const { sheet, mosaic, place } = choice;
  const { accuracy } = sheet;
  const card = useRef<HTMLElement>(null);
  useEffect(() => void card.current?.scrollIntoView({ block: "nearest" }), [choice]);
  useKeys({ escape: [_("Close"), onClose] });
  return (
    <section class="chosen" ref={card} aria-label={_("Chosen sheet")}>
      <div class="spread">
        <h2>{sheet.name}</h2>
        <button type="button" class="quiet" onClick={onClose}>
          {_("Close")}
        </button>
      </div>
      <dl>
        {mosaic.project !== project.id && (
          <>
            <dt>{_("Project")}</dt>
            <dd>{mosaic.project_name}</dd>
          </>
        )}
        <dt>{_("Flown")}</dt>
        <dd>{flightOf(sheet)}</dd>
        <dt>{_("Pixel size")}</dt>
        <dd>{exact(sheet.pixel_m, "m")}</dd>
        <dt>{_("Accuracy")}</dt>
        <dd>
          {accuracy ? _("RMSE %(rmse)s", { rmse: metres(accuracy.rmse_m) }) : _("Not available")}
          {accuracy && (
            <small>
              {ngettext(
                "For its delivery, from %(n)s check point.",
                "For its delivery, from %(n)s check points.",
                accuracy.check_points,
              )}{" "}
              {accuracy.provisional && _("Provisional: more points are needed.")}
            </small>
          )}
        </dd>
        {place && (
          <>
            <dt>{_("Place")}</dt>
            <dd>{placeText(...place, project.map.unit)}</dd>
          </>
        )}
        {mosaic.downloads && (
          <>
            <dt>{_("Download")}</dt>
            <dd>
              {sheet.files.map((name, index) => (
                <p key={name}>
                  <a
                    href={apiUrl(
                      `${pathOf(mosaic.project)}accepted-sheets/${sheet.id}/files/${encodeURIComponent(name)}`,
                    )}
                  >
                    {name}
                  </a>{" "}
                  {index === 0 && <span class="muted">{amount(sheet.size_bytes / 1e6, "MB", 1)}</span>}
                </p>
              ))}
            </dd>
          </>
        )}
      </dl>
      {/* A report goes to the newest accepted version, so it would be misfiled from an earlier one. */}
      {!viewer.token && sheet.published && <ProblemReport choice={choice} />}
    </section>
  );
}

function flightOf({ flown_from, flown_to }: AcceptedSheet): string {
  if (!flown_from) return _("Not stated");
  const format = new Intl.DateTimeFormat(document.documentElement.lang, {
    dateStyle: "long",
    timeZone: "UTC",
  });
  return format.formatRange(new Date(flown_from), new Date(flown_to ?? flown_from));
}

function ProblemReport({ choice: { mosaic, place } }: { choice: Choice }): VNode {
  const [stage, setStage] = useState<"closed" | "writing" | "sent">("closed");
  const field = useRef<HTMLTextAreaElement>(null);
  useEffect(() => field.current?.focus(), [stage]);
  // A draft stays when the mark is moved.
  useEffect(() => setStage((last) => (last === "sent" ? "closed" : last)), [place]);
  if (stage !== "writing")
    return (
      <>
        {stage === "sent" && (
          <p role="status">{_("Your report has been sent. A reviewer will look at it.")}</p>
        )}
        <button type="button" onClick={() => setStage("writing")}>
          {_("Report a problem")}
        </button>
      </>
    );
  return (
    <Form
      onSubmit={async (fields) => {
        if (!place) throw new Error(_("Click the map where the problem is."));
        const report = { easting: place[0], northing: place[1], description: fields.text("description") };
        await send("POST", `projects/${mosaic.project}/problem-reports/`, report);
        setStage("sent");
      }}
    >
      <label class="field">
        <span>
          {place ? _("What is wrong at the marked place?") : _("Click the map where the problem is.")}
        </span>
        <textarea name="description" rows={3} required ref={field} />
      </label>
      <div class="actions">
        <button type="submit" class="primary">
          {_("Send the report")}
        </button>
        <button type="button" onClick={() => setStage("closed")}>
          {_("Cancel")}
        </button>
      </div>
    </Form>
  );
}
