import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Job } from "../../api/types";
import { Badge } from "../../components/Badge";
import { fieldsOf, Input, Select } from "../../components/Form";
import { LongList } from "../../components/LongList";
import { showNotice } from "../../components/Notice";
import { _ } from "../../i18n";
import { POINT_SOURCES } from "../../vocabulary";
import type { Review } from "../review";
import { useStatusMap } from "../statusMap";
import { filesIn } from "./sorting";
import { type Transfer, type Uploads, unfinished } from "./uploads";

export function FilesTab({ review, uploads }: { review: Review; uploads: Uploads }): VNode {
  const { jobs, transfers } = uploads;
  const takesSheets = review.project.rights.includes("deliver");
  const takesPoints = review.project.rights.includes("review");
  const options = useRef<HTMLFormElement>(null);
  useStatusMap(review);

  function add(files: File[]): void {
    const fields = options.current && fieldsOf(options.current);
    const values = {
      order: fields?.text("order"),
      source: fields?.text("source"),
      own_error_m: fields?.number("error"),
    };
    const stated = Object.entries(values).filter(([, value]) => value || value === 0);
    uploads.add(files, Object.fromEntries(stated.map(([name, value]) => [name, String(value)])));
  }

  const count = (test: (job: Job) => boolean): number => jobs.filter(test).length;
  const sending = transfers.filter((transfer) => !transfer.error).length;
  const totals = {
    done: count((job) => job.state === "done"),
    refused: count((job) => job.state === "failed") + transfers.length - sending,
    waiting: count(unfinished) + sending,
  };
  return (
    <div class="scroll">
      <section>
        <DropZone onFiles={add} takesSheets={takesSheets} takesPoints={takesPoints} />
      </section>
      {takesPoints && (
        <details>
          <summary>{_("How to read the next table of points")}</summary>
          <TableOptions form={options} />
        </details>
      )}
      <section>
        {jobs.length + transfers.length ? (
          <h2>{_("%(done)s done · %(refused)s refused · %(waiting)s under way", totals)}</h2>
        ) : (
          <p class="muted">{_("Each file's progress and result will be listed here.")}</p>
        )}
        <LongList<Transfer | Job>
          label={_("Files")}
          items={[...transfers, ...jobs]}
          nameOf={(item) => ("key" in item ? item.name : item.file_name)}
          row={(item) => ("key" in item ? transferRow(item) : jobRow(item))}
        />
      </section>
    </div>
  );
}

function TableOptions({ form }: { form: { current: HTMLFormElement | null } }): VNode {
  return (
    <form class="stack" ref={form} onSubmit={(event) => event.preventDefault()}>
      <Select
        label={_("Order of the coordinate columns")}
        name="order"
        options={[
          ["", _("From the header, or the sheets' footprints")],
          ["easting_first", _("Easting, then northing")],
          ["northing_first", _("Northing, then easting (Polish X, Y)")],
        ]}
      />
      <div class="columns">
        <Select label={_("Source")} name="source" options={Object.entries(POINT_SOURCES)} />
        <Input label={_("Points' own error (m)")} name="error" numeric />
      </div>
    </form>
  );
}

interface DropProps {
  onFiles: (files: File[]) => void;
  takesSheets: boolean;
  takesPoints: boolean;
}

/** The whole window takes the drop: one that missed would make the browser leave the page. */
function DropZone({ onFiles, takesSheets, takesPoints }: DropProps): VNode {
  const [over, setOver] = useState(false);
  useEffect(() => {
    const listener = (event: DragEvent): void => {
      event.preventDefault();
      setOver(event.type === "dragover");
      if (event.type === "drop" && event.dataTransfer)
        filesIn(event.dataTransfer).then(onFiles).catch(showNotice);
    };
    const types = ["dragover", "dragleave", "drop"] as const;
    for (const type of types) window.addEventListener(type, listener);
    return () => {
      for (const type of types) window.removeEventListener(type, listener);
    };
  }, [onFiles]);

  function choose(input: HTMLInputElement): void {
    try {
      onFiles([...(input.files ?? [])]);
    } catch (error) {
      showNotice(error);
    }
    input.value = "";
  }
  const both = _("Drop sheets and a table of surveyed points here");
  const one = takesSheets ? _("Drop sheets here") : _("Drop a table of surveyed points here");
  return (
    <label class={`drop ${over ? "over" : ""}`}>
      <strong>{takesSheets && takesPoints ? both : one}</strong>
      {takesSheets && <span class="muted">{_("GeoTIFF, or an image with its world file")}</span>}
      {takesPoints && <span class="muted">{_("CSV, TXT or XLSX with name, easting and northing")}</span>}
      <span class="button">{_("Choose files")}</span>
      <input type="file" multiple onChange={(event) => choose(event.currentTarget)} />
    </label>
  );
}

function transferRow({ key, name, share, error }: Transfer): VNode {
  return fileRow(`transfer ${key}`, name, error ?? null, [], [share ? _("Uploading") : _("Waiting"), share]);
}

function jobRow(job: Job): VNode {
  const doing = job.state === "running" ? _("Measuring") : _("Queued");
  return fileRow(
    `job ${job.id}`,
    job.file_name,
    job.error,
    job.notes,
    unfinished(job) ? [doing, job.progress] : null,
  );
}

function fileRow(
  key: string,
  name: string,
  error: string | null,
  notes: string[],
  work: [string, number] | null,
): VNode {
  return (
    <li key={key} class="row tall">
      <span class="name">{name}</span>
      {error && <Badge of="fail" text={_("Refused")} />}
      {!error && !work && <Badge of="pass" text={_("Done")} />}
      {!error && work && (
        <label class="muted">
          {work[0]} <progress value={work[1]} />
        </label>
      )}
      {error && <small class="bad">{error}</small>}
      {notes.map((note) => (
        <small key={note}>{note}</small>
      ))}
    </li>
  );
}
