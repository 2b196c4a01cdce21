import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { getAll, send } from "../api/client";
import { useResource } from "../api/resource";
import type { Member, Project } from "../api/types";
import { type Fields, Form, Input, Select } from "../components/Form";
import { showNotice } from "../components/Notice";
import { _ } from "../i18n";
import { ROLES } from "../vocabulary";

export function Members({ project }: { project: Project }): VNode {
  const path = `projects/${project.id}/members/`;
  const members = useResource<Member[]>(getAll, path);
  const [passwords, setPasswords] = useState<Record<number, string | null | undefined>>({});

  async function add(fields: Fields, form: HTMLFormElement): Promise<void> {
    const member = await send<Member>("POST", path, {
      username: fields.text("username"),
      role: fields.text("role"),
      new_account: fields.checked("new_account"),
    });
    setPasswords({ ...passwords, [member.id]: member.password });
    form.reset();
    await members.reload();
  }

  async function changeRole(member: Member, choice: HTMLSelectElement): Promise<void> {
    try {
      await send("PUT", `members/${member.id}/`, { role: choice.value });
      await members.reload();
    } catch (error) {
      choice.value = member.role;
      showNotice(error);
    }
  }

  const remove = (member: Member): Promise<void> =>
    send("DELETE", `members/${member.id}/`).then(members.reload, showNotice);

  return (
    <section class="card stack">
      <h2>{_("Members")}</h2>
      <p class="muted">
        {_(
          "Reviewers measure and decide. The contractor uploads, and never sees check points. Clients see accepted sheets only.",
        )}
      </p>
      <ul class="rows" aria-label={_("Members")}>
        {members.value?.map((member) => (
          <li key={member.id} class="row">
            <span class="name">
              {member.username} <span class="muted">{member.email}</span>
            </span>
            {passwords[member.id] && (
              <span class="muted">
                {_("Password, shown once:")} <code>{passwords[member.id]}</code>
              </span>
            )}
            <select
              aria-label={_("Role of %(name)s", { name: member.username })}
              value={member.role}
              onChange={(event) => changeRole(member, event.currentTarget)}
            >
              {Object.entries(ROLES).map(([role, text]) => (
                <option key={role} value={role}>
                  {text}
                </option>
              ))}
            </select>
            <button type="button" class="quiet" onClick={() => remove(member)}>
              {_("Remove")}
            </button>
          </li>
        ))}
      </ul>
      <Form class="inline" onSubmit={add}>
        <Input label={_("User name")} name="username" required />
        <Select label={_("Role")} name="role" initial="reviewer" options={Object.entries(ROLES)} />
        <label class="tick">
          <input type="checkbox" name="new_account" /> {_("Create this account")}
        </label>
        <button type="submit">{_("Add member")}</button>
      </Form>
    </section>
  );
}
