import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { send } from "../../api/client";
import type { Job, Upload } from "../../api/files";
import { useListing, withQuery } from "../../api/listing";
import { usePolling } from "../../api/resource";
import { Badge } from "../../components/Badge";
import { PagedList } from "../../components/LongList";
import { showNotice } from "../../components/Notice";
import { percent, plain } from "../../format";
import { _ } from "../../i18n";
import { checkName } from "../../vocabulary";
import type { Review } from "../review";
import { Link } from "../route";
import { useStatusMap } from "../statusMap";
import { DropZone } from "./DropZone";
import { FlightDates } from "./FlightDates";
import { TablePreview } from "./TablePreview";
import { paceOf, type Transfer, type Uploads, unfinished } from "./uploads";

const NAMES_SHOWN = 5;
const OWN_STEP = 100;
const NOTHING = async (): Promise<void> => {};

export function FilesTab({ review, uploads }: { review: Review; uploads: Uploads }): VNode {
  const { counts, transfers, held, skipped } = uploads;
  const [search, setSearch] = useState("");
  const jobs = useListing<Job>(
    withQuery(`deliveries/${review.delivery.id}/jobs/`, { search }),
    uploads.revision,
  );
  // A running job's progress changes no count.
  usePolling(jobs?.reload ?? NOTHING, paceOf(counts));
  const [chosenId, setChosenId] = useState<number>();
  const [showsDates, setShowsDates] = useState(false);
  const delivers = review.project.rights.includes("deliver") && !review.delivery.signed_off;
  const retry = (job: Job): Promise<unknown> =>
    send("POST", `jobs/${job.id}/retries/`).then(uploads.reload, showNotice);
  const sending = transfers.filter((transfer) => !transfer.error).length;
  const totals = {
    done: counts.done,
    refused: counts.failed + transfers.length - sending,
    waiting: counts.queued + counts.running + sending,
  };
  // A table is shown by itself once the sheets that place it are in.
  const tables = held.filter((upload) => upload.waits_for === "preview");
  const table = tables.find((each) => each.id === chosenId) ?? (totals.waiting ? undefined : tables[0]);

  const discard = (upload: Upload): Promise<unknown> =>
    send("DELETE", `uploads/${upload.id}/`).then(uploads.reload, showNotice);
  const heldRow = (upload: Upload): VNode => (
    <Row key={`held ${upload.id}`} name={upload.path} notes={[waitingText(upload)]}>
      {upload.waits_for === "preview" && upload !== table && (
        <button type="button" class="quiet" onClick={() => setChosenId(upload.id)}>
          {_("Preview")}
        </button>
      )}
      <button type="button" class="quiet" onClick={() => discard(upload)}>
        {_("Discard")}
      </button>
    </Row>
  );
  const own = [...held, ...transfers].filter(({ path }) => plain(path).includes(plain(search)));
  const [limit, setLimit] = useState(OWN_STEP);
  const listing = {
    items: [...own.slice(0, limit), ...(jobs?.items ?? [])],
    count: own.length + (jobs?.count ?? 0),
    more: () => (own.length > limit ? setLimit(limit + OWN_STEP) : jobs?.more()),
  };
  const among = held.length + totals.done + totals.refused + totals.waiting;
  return (
    <>
      <div class="scroll">
        <section>
          {review.delivery.signed_off ? (
            <p class="empty">
              {_("This delivery is signed off, and takes no files. The agency can reopen it.")}
            </p>
          ) : (
            <DropZone onFiles={uploads.add} rights={review.project.rights} />
          )}
        </section>
        <details onToggle={(event) => setShowsDates(event.currentTarget.open)}>
          <summary>{_("Flight dates")}</summary>
          {showsDates && (
            <FlightDates
              delivery={review.delivery.id}
              editable={delivers}
              revision={review.delivery.imagery_revision}
              onChange={review.refresh}
            />
          )}
        </details>
        <section>
          {among ? (
            <h2>{_("%(done)s done · %(refused)s refused · %(waiting)s under way", totals)}</h2>
          ) : (
            <p class="muted">{_("Each file's progress and result will be listed here.")}</p>
          )}
          <Skipped names={skipped.known} text={(names) => _("Already delivered: %(names)s", { names })} />
          <Skipped names={skipped["passed over"]} text={(names) => _("Not needed: %(names)s", { names })} />
          <PagedList<Upload | Transfer | Job>
            label={_("Files")}
            listing={listing}
            search={{ text: search, onText: setSearch, among }}
            row={(item) =>
              "key" in item
                ? transferRow(item)
                : "path" in item
                  ? heldRow(item)
                  : jobRow(item, delivers && retry)
            }
          />
        </section>
      </div>
      {table ? (
        <TablePreview
          key={table.id}
          review={review}
          upload={table}
          onSaved={uploads.reload}
          onDiscard={() => discard(table)}
        />
      ) : (
        <StatusMap review={review} />
      )}
    </>
  );
}

function StatusMap({ review }: { review: Review }): null {
  useStatusMap(review);
  return null;
}

function Skipped({ names, text }: { names: string[]; text: (names: string) => string }): VNode | null {
  const more = names.length > NAMES_SHOWN ? `, … (${names.length})` : "";
  return names.length ? <p class="muted">{text(names.slice(0, NAMES_SHOWN).join(", ") + more)}</p> : null;
}

function waitingText({ waits_for, received_bytes, size_bytes }: Upload): string {
  if (waits_for === "image") return _("It waits for its image.");
  if (waits_for === "preview") return _("Not saved yet.");
  if (size_bytes && received_bytes === size_bytes)
    return _("It has arrived whole. Choose it, or its folder, again to hand it in.");
  return _("Broken off at %(share)s. Choose it, or its folder, again to go on from there.", {
    share: percent(size_bytes ? received_bytes / size_bytes : 0, 0),
  });
}

function transferRow({ key, path, share, stalled, error }: Transfer): VNode {
  const doing = stalled ? _("No connection; trying again") : share ? _("Uploading") : _("Waiting");
  return (
    <Row key={`transfer ${key}`} name={path} error={error}>
      {!error && <Working text={doing} share={share} />}
    </Row>
  );
}

function jobRow(job: Job, retry: false | ((job: Job) => void)): VNode {
  const running = { archive: _("Unpacking"), checksums: _("Verifying") }[job.kind] ?? _("Measuring");
  return (
    <Row key={`job ${job.id}`} name={job.file_name} error={job.error} notes={job.notes}>
      {job.state === "done" &&
        (job.result ? <Arrival {...job.result} /> : <Badge of="pass" text={_("Done")} />)}
      {job.can_retry && retry && (
        <button type="button" class="quiet" onClick={() => retry(job)}>
          {_("Try again")}
        </button>
      )}
      {unfinished(job) && (
        <Working text={job.state === "queued" ? _("Queued") : running} share={job.progress} />
      )}
    </Row>
  );
}

function Arrival({ version, failed, warned }: NonNullable<Job["result"]>): VNode {
  const names = (ids: string[]): { checks: string } => ({ checks: ids.map(checkName).join(", ") });
  return (
    <>
      <Badge of={failed.length ? "fail" : warned.length ? "warn" : "pass"} />
      <Link to={`sheets/${version}/`}>{_("Checks")}</Link>
      {failed.length > 0 && <small class="bad">{_("Failed on arrival: %(checks)s", names(failed))}</small>}
      {warned.length > 0 && <small>{_("Warnings on arrival: %(checks)s", names(warned))}</small>}
    </>
  );
}

function Working({ text, share }: { text: string; share: number }): VNode {
  return (
    <label class="muted">
      {text} <progress value={share} />
    </label>
  );
}

interface RowProps {
  name: string;
  error?: string | null;
  notes?: string[];
  children: ComponentChildren;
}

function Row({ name, error, notes = [], children }: RowProps): VNode {
  return (
    <li class="row tall">
      <span class="name">{name}</span>
      {error && <Badge of="fail" text={_("Refused")} />}
      {children}
      {error && <small class="bad">{error}</small>}
      {notes.map((note) => (
        <small key={note}>{note}</small>
      ))}
    </li>
  );
}
