/** The cards that a project's dashboard and the overall one share. */
import type { ComponentChildren, VNode } from "preact";
import type { Cause, ProjectFigures, Summary, Workload } from "../../api/agency";
import { pageUrl } from "../../boot";
import { LongList } from "../../components/LongList";
import { Progress } from "../../components/Progress";
import { day, number, percent, surface } from "../../format";
import { _ } from "../../i18n";
import { checkName } from "../../vocabulary";
import { ProgressChart } from "./ProgressChart";

export function Card({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <section class="card stack" aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

export function shareOfOrdered({ ordered_m2, accepted_of_ordered_m2 }: ProjectFigures): string | undefined {
  if (!ordered_m2 || accepted_of_ordered_m2 === null) return undefined;
  // Rounded down: 100 % must mean all of it.
  const share = Math.floor((accepted_of_ordered_m2 / ordered_m2) * 1000 + 1e-6) / 1000;
  return _("%(share)s of the %(area)s ordered", { share: percent(share), area: surface(ordered_m2) });
}

export function Headline({ summary }: { summary: Summary }): VNode {
  const [only, second] = summary.projects;
  const figure = (name: string, label: string, value: string, note?: string): VNode => (
    <p data-figure={name}>
      <span class="muted">{label}</span>
      <strong>{value}</strong>
      {note && <small>{note}</small>}
    </p>
  );
  return (
    <section class="card headline" aria-label={_("Totals")}>
      <Progress counts={summary.counts} />
      {figure(
        "area",
        _("Area accepted"),
        surface(summary.accepted_m2),
        only && !second ? shareOfOrdered(only) : "",
      )}
      {figure("unassigned", _("Unassigned"), number(summary.unassigned))}
      {figure("overdue", _("Overdue"), number(summary.overdue))}
    </section>
  );
}

export function Figures({ summary }: { summary: Summary }): VNode {
  return (
    <div class="dashboard">
      <Card title={_("Progress over time")}>
        <ProgressChart days={summary.progress} />
      </Card>
      <Card title={_("Commonest causes of rejection")}>
        <Causes causes={summary.causes} />
      </Card>
      <Card title={_("Work per reviewer")}>
        <Reviewers reviewers={summary.reviewers} />
      </Card>
      <Card title={_("Overdue")}>
        <Overdue summary={summary} />
      </Card>
    </div>
  );
}

function Causes({ causes }: { causes: Cause[] }): VNode {
  if (!causes.length) return <p class="muted">{_("No sheet has been rejected.")}</p>;
  const most = causes[0]?.sheets ?? 1;
  const nameOf = ({ kind, name, title }: Cause): string =>
    ({ check: checkName(name), defect: title, reason: _("“%(words)s”", { words: name }) })[kind];
  return (
    <ul class="rows causes">
      {causes.map((cause) => (
        <li key={cause.kind + cause.name} class="row">
          <span class="name" title={nameOf(cause)}>
            {nameOf(cause)}
          </span>
          <span class="length">
            <i style={{ width: `${(cause.sheets / most) * 100}%` }} />
          </span>
          <span class="count">{number(cause.sheets)}</span>
        </li>
      ))}
    </ul>
  );
}

const COLUMNS = {
  waiting: _("Waiting"),
  overdue: _("Overdue"),
  accepted: _("Accepted"),
  rejected: _("Rejected"),
  measurements: _("Points"),
  observations: _("Seam marks"),
};

function Reviewers({ reviewers }: { reviewers: Workload[] }): VNode {
  if (!reviewers.length) return <p class="muted">{_("There is no reviewer yet.")}</p>;
  const keys = Object.keys(COLUMNS) as (keyof typeof COLUMNS)[];
  return (
    <table class="ledger">
      <thead>
        <tr>
          <th>{_("Reviewer")}</th>
          {keys.map((key) => (
            <th key={key} class="figure">
              {COLUMNS[key]}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {reviewers.map((each) => (
          <tr key={each.username}>
            <th scope="row">{each.username}</th>
            {keys.map((key) => (
              <td key={key} class={`figure ${key === "overdue" && each.overdue ? "bad" : ""}`}>
                {number(each[key])}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Overdue({ summary }: { summary: Summary }): VNode {
  const { projects, overdue, overdue_sheets, overdue_deliveries } = summary;
  const items = [
    ...overdue_deliveries.map((each) => ({ ...each, path: `deliveries/${each.id}/`, who: _("Sign-off") })),
    ...overdue_sheets.map((each) => ({
      ...each,
      path: `deliveries/${each.delivery}/sheets/${each.id}/`,
      who: each.assignee ?? _("Unassigned"),
    })),
  ];
  if (!items.length) return <p class="muted">{_("Nothing is overdue.")}</p>;
  const within = (id: number) => projects.length > 1 && projects.find((each) => each.id === id)?.name;
  return (
    <>
      <div class="short-list">
        <LongList
          label={_("Overdue")}
          items={items}
          row={({ path, name, project, who, due }) => (
            <li key={path}>
              <a class="row" href={pageUrl(path)}>
                <span class="name">{name}</span>
                <span class="muted">{[within(project), who].filter(Boolean).join(" · ")}</span>
                <span class="bad">{day(due)}</span>
              </a>
            </li>
          )}
        />
      </div>
      {overdue > overdue_sheets.length && (
        <small>
          {_("Listed: the %(listed)s most overdue of %(all)s. Each delivery's filter finds them all.", {
            listed: overdue_sheets.length,
            all: number(overdue),
          })}
        </small>
      )}
    </>
  );
}
