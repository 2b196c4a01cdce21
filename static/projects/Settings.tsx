import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { get, send } from "../api/client";
import type { Catalogue } from "../api/limits";
import { useResource } from "../api/resource";
import type { Project } from "../api/types";
import { boot, pageUrl } from "../boot";
import { Badge } from "../components/Badge";
import { type Fields, Form, Input, Select } from "../components/Form";
import { Trail } from "../components/Trail";
import { StopLists } from "../delivery/sheet/Stops";
import { _ } from "../i18n";
import { Deliveries } from "./Deliveries";
import { Invitations } from "./Invitations";
import { profileName } from "./limits/ProfileChoice";
import { Members } from "./Members";
import { Plan } from "./Plan";

const BIT_DEPTHS = [8, 10, 11, 12, 13, 14, 15, 16];

const BAND_SETS: [string, string][] = [
  ["red,green,blue", _("Red, green, blue")],
  ["red,green,blue,nir", _("Red, green, blue, infrared")],
  ["nir,red,green", _("Infrared, red, green")],
  ["grey", _("Grey")],
];
const BAND_LAYOUTS: [string, string][] = [
  ...BAND_SETS,
  ["red,green,blue,alpha", _("Red, green, blue, transparency")],
  ["blue,green,red", _("Blue, green, red")],
  ["blue,green,red,nir", _("Blue, green, red, infrared")],
  ["nir,red,green,blue", _("Infrared, red, green, blue")],
];

const bandsFrom = (text: string): string[] | null => (text ? text.split(",") : null);

/** A list that came by the API or the command line stays on offer. */
function bandOptions(usual: [string, string][], none: string, chosen = ""): [string, string][] {
  const options: [string, string][] = [["", none], ...usual];
  return options.some(([value]) => value === chosen) ? options : [...options, [chosen, chosen]];
}

const termsFrom = (fields: Fields): object => ({
  name: fields.text("name"),
  crs: fields.text("crs"),
  scale: fields.number("scale"),
  pixel_m: fields.number("pixel_m"),
  bands: bandsFrom(fields.text("bands")),
  band_layout: bandsFrom(fields.text("band_layout")),
  bit_depth: fields.number("bit_depth"),
  lossy_allowed: fields.text("lossy_allowed") ? fields.text("lossy_allowed") === "true" : null,
});

function Terms({ project }: { project?: Project }): VNode {
  const proposal = project
    ? _("As the sheets suggest (%(n)s bits)", { n: project.proposed_bit_depth })
    : _("As the sheets suggest");
  return (
    <>
      <Input label={_("Name")} name="name" initial={project?.name} required />
      <div class="columns">
        <Input
          label={_("Coordinate system")}
          name="crs"
          initial={project?.crs}
          placeholder="EPSG:2180"
          hint={project?.map.crs_name ?? _("An EPSG code. PL-1992 is 2180.")}
          required
        />
        <Input
          label={_("Map scale 1:")}
          name="scale"
          initial={project?.scale ?? 10000}
          hint={_("It sets the limit on RMSE.")}
          numeric
          required
        />
        <Input
          label={_("Pixel size (m)")}
          name="pixel_m"
          initial={project?.pixel_m}
          hint={_("Leave it empty to accept any.")}
          numeric
        />
      </div>
      <div class="columns">
        <Select
          label={_("Bands ordered")}
          name="bands"
          initial={project?.bands?.join()}
          options={bandOptions(BAND_SETS, _("Any"), project?.bands?.join())}
        />
        <Select
          label={_("Band layout of the files")}
          name="band_layout"
          initial={project?.band_layout?.join()}
          options={bandOptions(
            BAND_LAYOUTS,
            _("As their tags and values suggest"),
            project?.band_layout?.join(),
          )}
          hint={project && _("A change measures every sheet again.")}
        />
      </div>
      <div class="columns">
        <Select
          label={_("Bit depth")}
          name="bit_depth"
          initial={String(project?.bit_depth ?? "")}
          options={[
            ["", proposal],
            ...BIT_DEPTHS.map((n): [string, string] => [String(n), _("%(n)s bits", { n })]),
          ]}
        />
        <Select
          label={_("Lossy compression")}
          name="lossy_allowed"
          initial={String(project?.lossy_allowed ?? "")}
          options={[
            ["", _("Undecided: warn")],
            ["true", _("Allowed")],
            ["false", _("Refused")],
          ]}
        />
      </div>
    </>
  );
}

function procedureFrom(fields: Fields): object {
  const percentage = fields.number("required_seen_share") ?? 0;
  if (percentage < 0 || percentage > 100)
    throw new Error(_("The share to be seen is from 0 to 100 percent."));
  return {
    required_seen_share: Number((percentage / 100).toPrecision(12)),
    blind_measurement: fields.checked("blind_measurement"),
    client_downloads: fields.checked("client_downloads"),
  };
}

function Procedure({ project }: { project: Project }): VNode {
  const tick = (name: "blind_measurement" | "client_downloads", label: string, hint: string): VNode => (
    <label class="tick">
      <input type="checkbox" name={name} defaultChecked={project[name]} />
      <span>
        {label}
        <small>{hint}</small>
      </span>
    </label>
  );
  return (
    <>
      <h2>{_("How it is reviewed and handed on")}</h2>
      <Input
        label={_("Share to be seen at 1:1, in percent")}
        name="required_seen_share"
        initial={(project.required_seen_share * 100).toLocaleString(document.documentElement.lang, {
          maximumFractionDigits: 6,
        })}
        hint={_("Of each sheet, before its visual check can pass.")}
        numeric
      />
      {tick(
        "blind_measurement",
        _("Blind measurement"),
        _("A check point's surveyed position stays hidden until the reviewer has clicked."),
      )}
      {tick(
        "client_downloads",
        _("Clients may download"),
        _("Accepted originals, and GeoTIFF cut-outs of the mosaic."),
      )}
    </>
  );
}

export function NewProject(): VNode | null {
  const profiles = useResource<Catalogue>(get, "profiles/").value?.profiles;
  if (!profiles) return null;

  async function create(fields: Fields): Promise<void> {
    const project = await send<Project>("POST", "projects/", {
      ...termsFrom(fields),
      profile: fields.text("profile"),
    });
    location.assign(pageUrl(`projects/${project.id}/settings/`));
  }
  return (
    <div class="page stack">
      <h1>{_("New project")}</h1>
      <Form class="card stack" onSubmit={create}>
        <Terms />
        <Select
          label={_("Profile of limits")}
          name="profile"
          options={profiles.map((each) => [each.name, profileName(each)])}
          hint={_("You can change any limit later.")}
        />
        <div class="spread">
          <p class="muted">{_("Next you add its members and its sheets.")}</p>
          <button type="submit" class="primary">
            {_("Create project")}
          </button>
        </div>
      </Form>
    </div>
  );
}

export function Settings(): VNode | null {
  const path = `projects/${boot.project}/`;
  const { value: project, reload } = useResource<Project>(get, path);
  const [saved, setSaved] = useState(false);
  if (!project) return null;

  async function save(fields: Fields): Promise<void> {
    setSaved(false);
    await send("PATCH", path, { ...termsFrom(fields), ...procedureFrom(fields) });
    await reload();
    setSaved(true);
  }
  return (
    <div class="page stack">
      <Trail project={project} />
      <header class="spread">
        <h1>{_("Settings")}</h1>
        <a class="button primary" href={pageUrl(`deliveries/${project.newest_delivery?.id}/files/`)}>
          {_("Deliver sheets")}
        </a>
      </header>
      <Members project={project} />
      <Invitations project={project} />
      <Form class="card stack" onSubmit={save}>
        <h2>{_("What the contract orders")}</h2>
        <Terms project={project} />
        <Procedure project={project} />
        <div class="spread">
          {saved ? (
            <Badge of="pass" text={_("Saved. Every sheet that is not signed off is judged again.")} />
          ) : (
            <p class="muted">
              {_("Limits follow %(profile)s. Past decisions stay as they stood.", {
                profile: project.profile,
              })}{" "}
              <a href={pageUrl(`projects/${project.id}/limits/`)}>{_("Change the limits")}</a>
            </p>
          )}
          <button type="submit">{_("Save")}</button>
        </div>
      </Form>
      <Plan project={project} onChange={reload} />
      <div class="card">
        <StopLists project={project} />
      </div>
      <Deliveries project={project} />
    </div>
  );
}
