/** A project's profile and overrides. The agency edits them; reviewers and the contractor read them. */
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { apiUrl, get, send } from "../../api/client";
import type { Catalogue, Draft, LimitsPreview, Rules, SavedLimits } from "../../api/limits";
import { useResource } from "../../api/resource";
import type { Project } from "../../api/types";
import { boot } from "../../boot";
import { Badge } from "../../components/Badge";
import { Form } from "../../components/Form";
import { showNotice } from "../../components/Notice";
import { Trail } from "../../components/Trail";
import { _ } from "../../i18n";
import { CheckLimits } from "./CheckLimits";
import { fingerprint, splitLength } from "./draft";
import { Saving } from "./Saving";

const GROUPS: [title: string, subjects: string[]][] = [
  [_("Accuracy"), ["accuracy"]],
  [_("Seams and the visual check"), ["seams", "visual"]],
  [_("The file"), ["file", "coverage"]],
  [_("Photometry"), ["photometry"]],
  [_("Production record"), ["production"]],
  [_("Terrain model"), ["terrain"]],
];
const PATH = `projects/${boot.project}/limits/`;

export function Limits(): VNode | null {
  const project = useResource<Project>(get, `projects/${boot.project}/`).value;
  const catalogue = useResource<Catalogue>(get, "profiles/").value;
  const saved = useResource<SavedLimits>(get, PATH);
  if (!project || !catalogue || !saved.value) return null;
  return (
    <div class="page stack limits">
      <Trail project={project} />
      <header class="spread">
        <h1>{_("Limits")}</h1>
        <a class="button" href={apiUrl(`${PATH}file/`)} download>
          {_("Download for orthoqc check")}
        </a>
      </header>
      <Editor project={project} catalogue={catalogue} saved={saved.value} reload={saved.reload} />
    </div>
  );
}

interface Props {
  project: Project;
  catalogue: Catalogue;
  saved: SavedLimits;
  reload: () => Promise<void>;
}

function Editor({ project, catalogue, saved, reload }: Props): VNode {
  const [draft, setDraft] = useState<Draft>(saved);
  // The fields keep what was typed until the draft is replaced as a whole.
  const [edition, setEdition] = useState(0);
  const [preview, setPreview] = useState<LimitsPreview | null>(null);
  const [justSaved, setJustSaved] = useState(false);
  const editable = project.rights.includes("manage");
  const unsaved = fingerprint(draft) !== fingerprint(saved);
  const profile = catalogue.profiles.find(({ name }) => name === draft.profile);
  const base = profile?.rules ?? {};
  const stated = { profile: draft.profile, overrides: draft.overrides };
  useLeavingGuard(unsaved);

  function replace(whole: Draft): void {
    setDraft(whole);
    setEdition(edition + 1);
  }

  async function load(input: HTMLInputElement): Promise<void> {
    const [file] = input.files ?? [];
    if (!file) return;
    const body = new FormData();
    body.set("file", file);
    input.value = "";
    replace(await send<Draft>("POST", `${PATH}file/`, body));
  }

  async function save(reason: string): Promise<void> {
    const now = await send<SavedLimits>("PUT", PATH, { ...stated, reason, state_token: saved.state_token });
    await reload();
    replace(now);
    setPreview(null);
    setJustSaved(true);
  }

  const metresPer = unitsOf(project, base, draft);
  return (
    <>
      <Form onSubmit={async () => setPreview(await send<LimitsPreview>("POST", `${PATH}preview/`, stated))}>
        <section class="card stack">
          <div class="spread">
            <label class="field">
              <span>{_("Profile")}</span>
              <select
                name="profile"
                value={draft.profile}
                disabled={!editable}
                onChange={(event) => replace({ ...draft, profile: event.currentTarget.value })}
              >
                {catalogue.profiles.map(({ name, title }) => (
                  <option key={name} value={name}>
                    {name} · {title}
                  </option>
                ))}
              </select>
            </label>
            {editable && (
              <label class="field">
                <span>{_("Or take the limits from a profile file")}</span>
                <input
                  type="file"
                  accept=".toml"
                  onChange={(event) => load(event.currentTarget).catch(showNotice)}
                />
              </label>
            )}
          </div>
          <p>{profile?.sourcing}</p>
          <p class="muted">
            {_(
              "A binding check fails when out of limits, and an advisory one warns. Changed checks: %(n)s.",
              {
                n: Object.keys(draft.overrides).length,
              },
            )}
          </p>
        </section>
        {GROUPS.map(([title, subjects]) => (
          <section class="card" key={`${title} ${edition}`}>
            <h2>{title}</h2>
            {catalogue.checks
              .filter(({ id }) => subjects.includes(id.split(".")[0] ?? ""))
              .map((check) => (
                <CheckLimits
                  key={check.id}
                  {...{ check, base, draft, editable, metresPer }}
                  onChange={setDraft}
                />
              ))}
          </section>
        ))}
        {editable && (
          <div class="card spread limits-bar">
            <p role="status">
              {unsaved && _("There are unsaved changes.")}
              {!unsaved && justSaved && (
                <Badge of="pass" text={_("Saved. Every sheet that is not signed off is judged again.")} />
              )}
            </p>
            <div class="actions">
              <button type="button" disabled={!unsaved} onClick={() => replace(saved)}>
                {_("Discard the changes")}
              </button>
              <button type="submit" class="primary" disabled={!unsaved}>
                {_("See what would change…")}
              </button>
            </div>
          </div>
        )}
      </Form>
      {preview && <Saving preview={preview} onSave={save} onClose={() => setPreview(null)} />}
    </>
  );
}

function unitsOf(project: Project, base: Rules, draft: Draft): Record<string, number | undefined> {
  const units: Record<string, number | undefined> = {
    m: 1,
    mm: project.scale / 1000,
    px: project.pixel_m ?? undefined,
  };
  const [amount, unit] = splitLength(
    draft.overrides["accuracy.rmse"]?.limit ?? base["accuracy.rmse"]?.limit,
  ) ?? [0, ""];
  return { ...units, rmse: amount * (units[unit] ?? 0) || undefined };
}

function useLeavingGuard(unsaved: boolean): void {
  useEffect(() => {
    const warn = (event: Event): void => event.preventDefault();
    if (unsaved) window.addEventListener("beforeunload", warn);
    return () => window.removeEventListener("beforeunload", warn);
  }, [unsaved]);
}
