/** The delivery's accuracy, as a surveyor reads it. */
import type { VNode } from "preact";
import type { Accuracy, Blunder, Analysis as Figures, Statistics } from "../../api/points";
import { Badge } from "../../components/Badge";
import { Checks } from "../../components/Checks";
import { LongList } from "../../components/LongList";
import { amount, displacement, exact, metres, number } from "../../format";
import { _ } from "../../i18n";
import { AxisTable } from "./AxisTable";
import { BestFit } from "./BestFit";
import { Groups } from "./Groups";
import { Lengths } from "./Lengths";

const REASONS: Record<Blunder["reason"], string> = {
  component: _("Beyond the limit on one axis"),
  maximum: _("Beyond the maximum error"),
  outlier: _("Far beyond the other points"),
};

interface Props {
  accuracy: Accuracy;
  scatter: VNode;
  onPick: (id: number) => void;
}

export function Analysis({ accuracy, scatter, onPick }: Props): VNode {
  const { analysis, statistics, pixel_m } = accuracy;
  return (
    <>
      {analysis && analysis.remarks.length > 0 && (
        <section>
          <ul class="remarks" aria-label={_("Warnings")}>
            {analysis.remarks.map((remark) => (
              <li key={remark}>
                <Badge of="warn" text={remark} />
              </li>
            ))}
          </ul>
        </section>
      )}
      <section>
        {statistics ? (
          <div class="beside">
            {scatter}
            <AxisTable accuracy={accuracy} statistics={statistics} />
          </div>
        ) : (
          <p class="empty">{_("The analysis begins with the first measured point.")}</p>
        )}
        {statistics && !analysis && !accuracy.pending && (
          <p class="muted">{_("The figures that were signed off hold no further analysis.")}</p>
        )}
      </section>
      {analysis && statistics && (
        <>
          <Blunders analysis={analysis} accuracy={accuracy} onPick={onPick} />
          <BestFit fit={analysis.similarity} accuracy={accuracy} />
          <Groups analysis={analysis} />
          <Statements analysis={analysis} statistics={statistics} pixelM={pixel_m} />
          <Sample analysis={analysis} statistics={statistics} pixelM={pixel_m} />
        </>
      )}
      <section>
        <h2>{_("Accuracy of the delivery")}</h2>
        <Checks checks={accuracy.checks} />
      </section>
    </>
  );
}

function Blunders({
  analysis,
  accuracy,
  onPick,
}: Omit<Props, "scatter"> & { analysis: Figures }): VNode | null {
  const { blunders, rmse_without_blunders_m: without } = analysis;
  if (!blunders.length) return null;
  return (
    <section>
      <h2>{_("Suspected blunders")}</h2>
      <LongList
        label={_("Suspected blunders")}
        items={blunders}
        row={(blunder) => (
          <li key={blunder.point}>
            <button type="button" class="row tall" onClick={() => onPick(blunder.point)}>
              <span class="name">{blunder.name}</span>
              <span>{metres(blunder.distance_m)}</span>
              <small>{`${REASONS[blunder.reason]} · ${displacement(blunder)}`}</small>
            </button>
          </li>
        )}
      />
      <Lengths pixelM={accuracy.pixel_m} rows={[[_("RMSE without them, for comparison"), without]]} />
      <small>{_("They count until somebody excludes them with a reason.")}</small>
    </section>
  );
}

interface PartProps {
  analysis: Figures;
  statistics: Statistics;
  pixelM: number | null;
}

function Statements({ analysis, statistics, pixelM }: PartProps): VNode {
  return (
    <section>
      <h2>{_("Circular errors and statements")}</h2>
      <Lengths
        pixelM={pixelM}
        rows={[
          ["CE90", analysis.ce90_m],
          ["CE95", analysis.ce95_m],
          [_("Nine points in ten lie within"), analysis.observed_ce90_m],
          [_("Nineteen in twenty lie within"), analysis.observed_ce95_m],
          [_("Largest residual"), statistics.max_m],
        ]}
      />
      <dl class="statements">
        <dt>NSSDA</dt>
        <dd>{analysis.statements.nssda}</dd>
        <dt>ASPRS</dt>
        <dd>{analysis.statements.asprs}</dd>
      </dl>
    </section>
  );
}

function Sample({ analysis: { reference, distribution }, statistics, pixelM }: PartProps): VNode {
  const quadrants: [string, number][] = [
    [_("North-west"), distribution.north_west],
    [_("North-east"), distribution.north_east],
    [_("South-west"), distribution.south_west],
    [_("South-east"), distribution.south_east],
  ];
  return (
    <section>
      <h2>{_("The points themselves")}</h2>
      <Lengths
        pixelM={pixelM}
        rows={[
          [_("The survey's own RMSE"), reference.survey_rmse_m],
          [_("Its largest error"), reference.largest_error_m],
          [_("The delivery's RMSE with the survey's"), reference.rmse_with_survey_m],
        ]}
      />
      <small>
        {_("The own error is stated for %(some)s of %(n)s points.", {
          some: number(reference.stated_points),
          n: number(statistics.n),
        })}
      </small>
      <dl class="quadrants">
        {quadrants.map(([name, count]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{`${number(count)} · ${amount((100 * count) / statistics.n, "%", 0)}`}</dd>
          </div>
        ))}
      </dl>
      <small>
        {_("Advised: %(share)s in each quadrant, and %(spacing)s apart. Points nearer than that: %(n)s.", {
          share: exact(100 * distribution.advised_share, "%"),
          spacing: amount(distribution.advised_spacing_m, "m", 0),
          n: number(distribution.crowded_points),
        })}
      </small>
    </section>
  );
}
