import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Invitation, NewInvitation } from "../api/agency";
import { getAll, send } from "../api/client";
import { useResource } from "../api/resource";
import type { Project } from "../api/types";
import { Badge } from "../components/Badge";
import { type Fields, Form, Input, Select } from "../components/Form";
import { showNotice } from "../components/Notice";
import { moment } from "../format";
import { _ } from "../i18n";
import { ROLES } from "../vocabulary";

export function Invitations({ project }: { project: Project }): VNode {
  const path = `projects/${project.id}/invitations/`;
  const { value: invitations = [], reload } = useResource<Invitation[]>(getAll, path);
  const [made, setMade] = useState<NewInvitation>();
  const open = invitations.filter((each) => each.state === "open");

  async function invite(fields: Fields, form: HTMLFormElement): Promise<void> {
    const body = {
      email: fields.text("email"),
      role: fields.text("invited_role"),
      days: fields.number("days"),
    };
    setMade(await send<NewInvitation>("POST", path, body));
    form.reset();
    await reload();
  }
  const revoke = ({ id }: Invitation): Promise<void> =>
    send("DELETE", `invitations/${id}/`).catch(showNotice).then(reload);

  return (
    <section class="card stack">
      <h2>{_("Invitations")}</h2>
      <p class="muted">
        {_(
          "The link works once. Whoever opens it joins with their account, or makes one with their own password.",
        )}
      </p>
      <ul class="rows" aria-label={_("Open invitations")}>
        {open.map((each) => (
          <li key={each.id} class="row">
            <span class="name">{[each.email, ROLES[each.role]].filter(Boolean).join(" · ")}</span>
            <span class="muted">{_("Until %(time)s", { time: moment(each.expires_at) })}</span>
            <button type="button" class="quiet" onClick={() => revoke(each)}>
              {_("Revoke")}
            </button>
          </li>
        ))}
      </ul>
      {made && open.some(({ id }) => id === made.id) && <NewLink key={made.id} invitation={made} />}
      <Form class="inline" onSubmit={invite}>
        <Input label={_("E-mail address (optional)")} name="email" />
        <Select
          label={_("Invite as")}
          name="invited_role"
          initial="reviewer"
          options={Object.entries(ROLES)}
        />
        <Input label={_("Valid for (days)")} name="days" initial={7} numeric required />
        <button type="submit">{_("Invite")}</button>
      </Form>
    </section>
  );
}

function NewLink({ invitation: { link, mailed, email } }: { invitation: NewInvitation }): VNode {
  const [copied, setCopied] = useState(false);
  const copy = (): Promise<void> =>
    navigator.clipboard.writeText(link).then(() => setCopied(true), showNotice);
  return (
    <div class="stack" role="status">
      {mailed && <Badge of="pass" text={_("Sent to %(address)s.", { address: email })} />}
      {mailed === false && (
        <Badge of="warn" text={_("The mail server did not take it. Pass the link on yourself.")} />
      )}
      {mailed === null && <p>{_("No e-mail was sent. Pass the link on yourself.")}</p>}
      <div class="inline">
        <label class="field">
          <span>{_("Link, shown once")}</span>
          <input readOnly value={link} onFocus={(event) => event.currentTarget.select()} />
        </label>
        {window.isSecureContext && (
          <button type="button" onClick={copy}>
            {copied ? _("Copied") : _("Copy")}
          </button>
        )}
      </div>
    </div>
  );
}
