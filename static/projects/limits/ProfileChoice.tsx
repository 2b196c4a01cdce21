/** The head of the form of limits: a shipped profile, or a profile file. */
import type { VNode } from "preact";
import type { Profile } from "../../api/limits";
import { showNotice } from "../../components/Notice";
import { _ } from "../../i18n";

export const profileName = ({ name, title }: Profile): string => `${name} · ${title}`;

interface Props {
  profiles: Profile[];
  chosen: string;
  editable: boolean;
  onChoose: (name: string) => void;
  onFile: (file: File) => Promise<void>;
}

export function ProfileChoice({ profiles, chosen, editable, onChoose, onFile }: Props): VNode {
  function load(input: HTMLInputElement): void {
    const [file] = input.files ?? [];
    input.value = "";
    if (file) onFile(file).catch(showNotice);
  }
  return (
    <section class="card stack">
      <div class="spread">
        <label class="field">
          <span>{_("Profile")}</span>
          <select
            name="profile"
            value={chosen}
            disabled={!editable}
            onChange={(event) => onChoose(event.currentTarget.value)}
          >
            {profiles.map((profile) => (
              <option key={profile.name} value={profile.name}>
                {profileName(profile)}
              </option>
            ))}
          </select>
        </label>
        {editable && (
          <label class="field">
            <span>{_("Or take the limits from a profile file")}</span>
            <input type="file" accept=".toml" onChange={(event) => load(event.currentTarget)} />
          </label>
        )}
      </div>
      <p>{profiles.find(({ name }) => name === chosen)?.sourcing}</p>
      <p class="muted">{_("A binding check fails when out of limits, and an advisory one warns.")}</p>
    </section>
  );
}
