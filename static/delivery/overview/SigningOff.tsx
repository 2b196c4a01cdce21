/** A delivery's due date and sign-off. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Readiness, SignOff } from "../../api/agency";
import { apiUrl, get, getAll, send } from "../../api/client";
import { usePolling, useResource } from "../../api/resource";
import { pageUrl } from "../../boot";
import { Badge } from "../../components/Badge";
import { type Fields, Form, TextArea } from "../../components/Form";
import { LongList } from "../../components/LongList";
import { MissingNames, ReportOffer } from "../../documents/SignOffHints";
import { moment } from "../../format";
import { _ } from "../../i18n";
import { DeliveryState } from "../../projects/DeliveryState";
import { checkName } from "../../vocabulary";
import type { Review } from "../review";
import { Link } from "../route";

const WHILE_UNREADY_MS = 2000;

export function SigningOff({ review }: { review: Review }): VNode {
  const { delivery, project } = review;
  const path = `deliveries/${delivery.id}/sign-offs/`;
  const signOffs = useResource<SignOff[]>(getAll, path, String(delivery.signed_off)).value ?? [];
  // It names the state for which it was opened, so that it closes when somebody else has acted.
  const [writingWhile, setWritingWhile] = useState<boolean>();
  const writing = writingWhile === delivery.signed_off;
  const [signedHere, setSignedHere] = useState(false);
  const close = (): void => setWritingWhile(undefined);
  const earlier = signOffs.filter((each) => each.reopening);
  const Writing = delivery.signed_off ? ReopenForm : SignForm;
  return (
    <section aria-label={_("Sign-off")}>
      <div class="spread">
        <DeliveryState delivery={delivery} />
        <div class="actions">
          <a class="button" href={pageUrl(`deliveries/${delivery.id}/documents/`)}>
            {_("Documents")}
          </a>
          {project.rights.includes("manage") && !writing && (
            <button type="button" onClick={() => setWritingWhile(delivery.signed_off)}>
              {delivery.signed_off ? _("Reopen…") : _("Sign off…")}
            </button>
          )}
        </div>
      </div>
      {signOffs[0] && !signOffs[0].reopening && <Signed signOff={signOffs[0]} />}
      {writing && <Writing review={review} onClose={close} onSigned={() => setSignedHere(true)} />}
      {signedHere && delivery.signed_off && !writing && <ReportOffer />}
      {earlier.length > 0 && (
        <details>
          <summary>{_("Earlier sign-offs")}</summary>
          {earlier.map((each) => (
            <Signed key={each.id} signOff={each} />
          ))}
        </details>
      )}
    </section>
  );
}

function Signed({ signOff }: { signOff: SignOff }): VNode {
  const { id, waiver, reopening } = signOff;
  const by = (deed: { user: string; created_at: string }) => ({
    name: deed.user,
    time: moment(deed.created_at),
  });
  return (
    <div class="decision">
      <p class="spread">
        <span class="muted">{_("Signed by %(name)s, %(time)s", by(signOff))}</span>
        <a href={apiUrl(`sign-offs/${id}/`)} download={`sign-off-${id}.json`}>
          {_("Record (JSON)")}
        </a>
      </p>
      {waiver && <blockquote>{_("Waiver: %(waiver)s", { waiver })}</blockquote>}
      {reopening && <p class="muted">{_("Reopened by %(name)s, %(time)s", by(reopening))}</p>}
      {reopening && <blockquote>{reopening.reason}</blockquote>}
    </div>
  );
}

interface FormProps {
  review: Review;
  onClose: () => void;
  onSigned: () => void;
}

function Buttons({ text, onClose }: { text: string; onClose: () => void }): VNode {
  return (
    <div class="actions">
      <button type="button" onClick={onClose}>
        {_("Cancel")}
      </button>
      <button type="submit" class="primary">
        {text}
      </button>
    </div>
  );
}

function SignForm({ review, onClose, onSigned }: FormProps): VNode | null {
  const base = `deliveries/${review.delivery.id}/`;
  const { value: ready, reload } = useResource<Readiness>(get, `${base}readiness/`);
  if (!ready) return null;
  const { obstacles, blocking, worsened, state_token } = ready;

  async function sign(fields: Fields): Promise<void> {
    try {
      await send("POST", `${base}sign-offs/`, { waiver: fields.text("waiver"), state_token });
    } catch (error) {
      await reload();
      throw error;
    }
    await review.refresh();
    onSigned();
    onClose();
  }
  return (
    <Form onSubmit={sign}>
      <p>{_("Signing off freezes this delivery's checks, accuracy and terms. Reopening needs a reason.")}</p>
      <MissingNames />
      {obstacles.length > 0 && <Obstacles texts={obstacles} reload={reload} />}
      {blocking.length > 0 && (
        <p>
          {_("These binding checks failed or are not measured: %(checks)s.", {
            checks: blocking.map(checkName).join(", "),
          })}
        </p>
      )}
      {worsened.length > 0 && (
        <div>
          <p>{_("Since these sheets were accepted, a check has come to block them:")}</p>
          <LongList
            label={_("Blocked since they were accepted")}
            items={worsened}
            row={({ id, name }) => (
              <li key={id} class="row">
                <Link to={`sheets/${id}/`}>{name}</Link>
              </li>
            )}
          />
        </div>
      )}
      {!obstacles.length && blocking.length + worsened.length > 0 && (
        <TextArea label={_("Waiver: why the delivery is signed off all the same")} name="waiver" required />
      )}
      <Buttons text={_("Sign off the delivery")} onClose={onClose} />
    </Form>
  );
}

/** Only while there are obstacles: after that, what is signed must be what was read. */
function Obstacles({ texts, reload }: { texts: string[]; reload: () => Promise<void> }): VNode {
  usePolling(reload, WHILE_UNREADY_MS);
  return (
    <>
      {texts.map((text) => (
        <Badge key={text} of="fail" text={text} />
      ))}
    </>
  );
}

function ReopenForm({ review, onClose }: FormProps): VNode {
  async function reopen(fields: Fields): Promise<void> {
    await send("POST", `deliveries/${review.delivery.id}/reopen/`, { reason: fields.text("reason") });
    await review.refresh();
    onClose();
  }
  return (
    <Form onSubmit={reopen}>
      <TextArea
        label={_("Reason for reopening")}
        name="reason"
        hint={_("Every sheet is judged again, by today's terms.")}
        required
      />
      <Buttons text={_("Reopen the delivery")} onClose={onClose} />
    </Form>
  );
}
