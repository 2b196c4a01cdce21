import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Sheet } from "../../api/types";
import { useKeys } from "../../components/keys";
import { _ } from "../../i18n";
import { Rmse } from "../Rmse";
import type { Review } from "../review";
import { go, Link, sheetInAddress, usePath } from "../route";
import { type History, useHistory } from "../undo";
import { Walk } from "../Walk";
import { Adding } from "./Adding";
import { Analysis } from "./Analysis";
import { AxisTable } from "./AxisTable";
import { Comparison } from "./Comparison";
import { Measuring } from "./Measuring";
import { PointList } from "./PointList";
import { ResidualMap } from "./ResidualMap";
import { Scatter } from "./Scatter";
import { SurveyPlan } from "./SurveyPlan";
import { type Survey, useAccuracy, usePointSheets, useSurvey } from "./survey";
import { sheetFinder, type Task, tasksOf, waits } from "./tasks";

const VIEWS = { measure: _("Measure"), analysis: _("Analysis"), plan: _("Survey plan") };
type View = keyof typeof VIEWS;

/** `points/?view=analysis` opens a view directly. */
function viewInAddress(): View {
  const asked = new URLSearchParams(location.search).get("view") ?? "";
  return Object.hasOwn(VIEWS, asked) ? (asked as View) : "measure";
}

export function PointsTab({ review }: { review: Review }): VNode {
  const [sheetId, setSheetId] = useState(sheetInAddress);
  useEffect(() => {
    const follow = (): void => setSheetId(sheetInAddress());
    window.addEventListener("popstate", follow);
    return () => window.removeEventListener("popstate", follow);
  }, []);
  return <Loading key={sheetId} review={review} sheetId={sheetId} />;
}

function Loading({ review, sheetId }: Pick<Props, "review" | "sheetId">): VNode {
  const survey = useSurvey(review, sheetId);
  const [accuracy, reloadAccuracy] = useAccuracy(review);
  // The next change need not wait for the figures.
  const history = useHistory(async () => void reloadAccuracy());
  const sheets = usePointSheets(review, sheetId, survey);
  if (!survey || !sheets) return <header class="muted">{_("Loading the check points…")}</header>;
  if (!review.index.bounds) {
    return (
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
      <section class="scroll" tabIndex={0} aria-label={VIEWS.plan}>
        <section class="muted">
          {_("This delivery has no sheets yet. The field survey can be planned already.")}
        </section>
        <SurveyPlan review={review} points={survey.points} />
      </section>
    );
  }
  return (
    <Points
      review={{ ...review, accuracy }}
      survey={survey}
      sheets={sheets}
      history={history}
      sheetId={sheetId}
    />
  );
}

interface Props {
  review: Review;
  survey: Survey;
  /** Those that show a point. */
  sheets: Sheet[];
  history: History;
  /** Work through this sheet alone, and then return to it. */
  sheetId: number | undefined;
}

/** Without a sheet, the point's first. */
interface Choice {
  point: number;
  sheet?: number;
}

const choiceOf = (task: Task | undefined): Choice | undefined =>
  task && { point: task.point.id, sheet: task.sheet?.id };

function Points({ review, survey, sheets, history, sheetId }: Props): VNode {
  const { project, delivery, accuracy } = review;
  const find = useMemo(() => sheetFinder(sheets, project), [sheets, project]);
  const everywhere = useMemo(
    () => tasksOf(survey, sheets, find),
    [survey.points, survey.marks, survey.findings, sheets, find],
  );
  const tasks = sheetId ? everywhere.filter((task) => task.sheet?.id === sheetId) : everywhere;
  const [secondOpinion, setSecondOpinion] = useState(false);
  const needsWork = (task: Task): boolean => !delivery.signed_off && waits(task, secondOpinion);
  const [choice, setChoice] = useState(() =>
    choiceOf(sheetId ? (tasks.find(needsWork) ?? tasks[0]) : undefined),
  );

  const siblings = everywhere.filter((task) => task.point.id === choice?.point);
  const active = siblings.find((task) => task.sheet?.id === choice?.sheet) ?? siblings[0];
  const place = active ? tasks.indexOf(active) : -1;
  const waiting = tasks.flatMap((task, index) => (needsWork(task) ? [index] : []));
  // One sheet's list has an end; the whole delivery's comes round to what was skipped.
  const ahead = waiting.filter((index) => (sheetId ? index > place : index !== place));
  const next = tasks[ahead.find((index) => index > place) ?? ahead[0] ?? -1];

  usePath();
  const view = sheetId ? "measure" : viewInAddress();
  function show(wanted: View): void {
    if (wanted !== view) go(wanted === "measure" ? "points/" : `points/?view=${wanted}`);
  }
  function open(task: Task | undefined): void {
    show("measure");
    if (task || !sheetId) setChoice(choiceOf(task));
    // The sheet's page must find the last mark among its checks.
    else void history.settled().then(() => go(`sheets/${sheetId}/`));
  }
  function pick(point: number): void {
    show("measure");
    const own = tasks.filter((task) => task.point.id === point);
    setChoice(choiceOf(own.find(needsWork) ?? own[0]) ?? { point });
  }
  useKeys({ p: [_("Next point"), () => open(next)] });

  const scatter = <Scatter accuracy={accuracy} points={survey.points} activeId={active?.point.id} />;
  const views = !sheetId && (
    <div class="flick">
      {(Object.keys(VIEWS) as View[]).map((each) => (
        <button key={each} type="button" aria-pressed={each === view} onClick={() => show(each)}>
          {VIEWS[each]}
        </button>
      ))}
    </div>
  );
  if (view !== "measure") {
    return (
      <>
        <header>
          <Rmse accuracy={accuracy} />
          {views}
        </header>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
        <section key={view} class="scroll" tabIndex={0} aria-label={VIEWS[view]}>
          {view === "plan" && <SurveyPlan review={review} points={survey.points} />}
          {view === "analysis" && <Analysis accuracy={accuracy} scatter={scatter} onPick={pick} />}
        </section>
        {view === "analysis" && <ResidualMap review={review} points={survey.points} onPick={pick} />}
      </>
    );
  }
  return (
    <>
      <header>
        <Rmse accuracy={accuracy} />
        {!active && views}
        {/* The other residuals would tell which way to expect this one. */}
        {accuracy.statistics && !(active && project.blind_measurement) && (
          <div class="beside">
            {scatter}
            <AxisTable accuracy={accuracy} statistics={accuracy.statistics} />
          </div>
        )}
      </header>
      <div class="scroll">
        {!sheetId && (accuracy.statistics_with_excluded || accuracy.exclusions.length > 0) && (
          <Comparison accuracy={accuracy} onPick={pick} />
        )}
        {!sheetId && <Adding project={project} survey={survey} onAdded={pick} />}
        <section>
          {!survey.points.length && !sheetId && (
            <p class="empty">
              {_("There are no check points yet. Type one above, or")}{" "}
              <Link to="files/">{_("upload a table of them.")}</Link>
            </p>
          )}
          {!tasks.length && sheetId && <p class="empty">{_("No check point lies on this sheet.")}</p>}
          {!delivery.signed_off && tasks.some((task) => task.marks.length && waits(task, true)) && (
            <label class="tick">
              <input
                type="checkbox"
                checked={secondOpinion}
                onChange={(event) => setSecondOpinion(event.currentTarget.checked)}
              />
              {_("Also go to points that only others have measured")}
            </label>
          )}
          <PointList tasks={tasks} accuracy={accuracy} activeId={active?.point.id} onPick={pick} />
        </section>
      </div>
      <footer class="measuring">
        {active ? (
          <Measuring
            key={`${active.point.id} ${active.sheet?.id}`}
            review={review}
            survey={survey}
            history={history}
            task={active}
            next={next}
            siblings={siblings}
            onPick={open}
          />
        ) : (
          <ResidualMap review={review} points={survey.points} onPick={pick} />
        )}
        <Walk
          opened={Boolean(active || sheetId)}
          hasNext={next !== undefined}
          onNext={() => open(next)}
          onAll={() => open(undefined)}
          history={delivery.signed_off ? undefined : history}
          allText={sheetId ? _("Back to the sheet") : _("All points")}
          nextText={_("Next point (%(n)s left)", { n: waiting.length })}
        />
      </footer>
    </>
  );
}
