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
import { messageOf } from "../../components/Notice";
import { Trail } from "../../components/Trail";
import { _ } from "../../i18n";
import { CheckLimits } from "./CheckLimits";
import { fingerprint, splitLength, UNSET } from "./draft";
import { Finder, groupsOf, type Sought } from "./Finder";
import { ProfileChoice } from "./ProfileChoice";
import { Saving } from "./Saving";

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
  const [preview, setPreview] = useState<{ of: Draft; effects: LimitsPreview } | null>(null);
  const [justSaved, setJustSaved] = useState(false);
  const [judging, setJudging] = useState(false);
  const [problem, setProblem] = useState("");
  const [sought, setSought] = useState<Sought>({ text: "", among: null });
  const editable = project.rights.includes("manage");
  const unsaved = fingerprint(draft) !== fingerprint(saved);
  const base = catalogue.profiles.find(({ name }) => name === draft.profile)?.rules ?? {};
  const stated = { profile: draft.profile, overrides: draft.overrides };
  useLeavingGuard(unsaved);

  function replace(whole: Draft): void {
    setDraft(whole);
    setEdition(edition + 1);
    setProblem("");
    if (sought.among) setSought({ ...sought, among: Object.keys(whole.overrides) });
  }

  async function load(file: File): Promise<void> {
    const body = new FormData();
    body.set("file", file);
    replace(await send<Draft>("POST", `${PATH}file/`, body));
  }

  // A refusal goes in the bar: the form's own place for it is screens below.
  async function foresee(): Promise<void> {
    setProblem("");
    setJudging(true);
    await send<LimitsPreview>("POST", `${PATH}preview/`, stated).then(
      (effects) => setPreview({ of: stated, effects }),
      (error) => setProblem(messageOf(error)),
    );
    setJudging(false);
  }

  async function save(previewed: Draft, reason: string): Promise<void> {
    const now = await send<SavedLimits>("PUT", PATH, {
      ...previewed,
      reason,
      state_token: saved.state_token,
    });
    await reload();
    replace(now);
    setPreview(null);
    setJustSaved(true);
  }

  const metresPer = unitsOf(project, base, draft);
  const groups = groupsOf(catalogue.checks, sought);
  return (
    <>
      <ProfileChoice
        profiles={catalogue.profiles}
        chosen={draft.profile}
        editable={editable}
        onChoose={(profile) => replace({ ...draft, profile })}
        onFile={load}
      />
      <Finder {...{ sought, groups }} changed={Object.keys(draft.overrides)} onChange={setSought} />
      <Form onSubmit={foresee}>
        {groups.map(({ anchor, title, checks }) => (
          <section class="card" id={anchor} key={`${anchor} ${edition}`}>
            <h2>{title}</h2>
            {checks.map((check) => (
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
              {problem && <Badge of="fail" text={problem} />}
              {unsaved && !problem && (judging ? _("Judging the sheets…") : _("There are unsaved changes."))}
              {!unsaved && justSaved && (
                <Badge of="pass" text={_("Saved. Every sheet that is not signed off is judged again.")} />
              )}
            </p>
            <div class="actions">
              <button type="button" disabled={!unsaved || judging} onClick={() => replace(saved)}>
                {_("Discard the changes")}
              </button>
              <button type="submit" class="primary" disabled={!unsaved}>
                {_("See what would change…")}
              </button>
            </div>
          </div>
        )}
      </Form>
      {preview && (
        <Saving
          preview={preview.effects}
          onSave={(reason) => save(preview.of, reason)}
          onClose={() => setPreview(null)}
        />
      )}
    </>
  );
}

function unitsOf(project: Project, base: Rules, draft: Draft): Record<string, number | undefined> {
  const units: Record<string, number | undefined> = {
    m: 1,
    mm: project.scale / 1000,
    px: project.pixel_m ?? undefined,
  };
  const { limit, ...others } = { ...base["accuracy.rmse"], ...draft.overrides["accuracy.rmse"] };
  // Further limits follow the slope or the pixel, so no one length stands for the RMSE's.
  if (Object.keys(others).some((key) => key.endsWith("_limit") && others[key] !== UNSET)) return units;
  const [amount, unit] = splitLength(limit) ?? [0, ""];
  return { ...units, rmse: amount * (units[unit] ?? 0) || undefined };
}

function useLeavingGuard(unsaved: boolean): void {
  useEffect(() => {
    const warn = (event: Event): void => event.preventDefault();
    if (unsaved) window.addEventListener("beforeunload", warn);
    return () => window.removeEventListener("beforeunload", warn);
  }, [unsaved]);
}
