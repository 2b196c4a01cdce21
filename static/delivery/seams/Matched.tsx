/** The machine's figures for one seam, set apart from people's. */
import type { VNode } from "preact";
import type { Grade, Matches, SeamTone, WholeSeam } from "../../api/seams";
import { Badge } from "../../components/Badge";
import { amount, exact, number } from "../../format";
import { _ } from "../../i18n";
import type { ImageryMap } from "../../map/ImageryMap";
import type { Review } from "../review";
import { MatchMap } from "./MatchMap";
import { largestMatch, MAGNIFICATION, placeOf } from "./places";
import { bothUnits, matchedGradeOf } from "./standing";

export function Matched({ review, seam }: { review: Review; seam: WholeSeam }): VNode {
  const { map } = review;
  const { found } = seam;
  return (
    <section class="matched" aria-label={_("Measured by the machine")}>
      <div class="spread">
        <h2>{_("Measured by the machine")}</h2>
        {found && found.tried > 0 && (
          <span class="muted">
            {_("Trusted: %(trusted)s of %(tried)s tries", { trusted: found.trusted, tried: found.tried })}
          </span>
        )}
      </div>
      {!found && <p class="muted">{_("The automatic inspection has not run yet.")}</p>}
      {found?.obstacle && <p>{found.obstacle}</p>}
      {found && !found.obstacle && <Figures map={map} seam={seam} found={found} />}
      {seam.automatic?.stands_in && (
        <p>{_("Automatic matches count as observations, as the project has chosen.")}</p>
      )}
      {found && <MatchMap review={review} found={found} />}
    </section>
  );
}

function Figures({ map, seam, found }: { map: ImageryMap; seam: WholeSeam; found: Matches }): VNode {
  const largest = largestMatch(seam);
  return (
    <>
      {!largest && <p>{_("The machine could measure no offset here: it found no match to trust.")}</p>}
      <dl>
        {largest && (
          <>
            <dt>{_("Median")}</dt>
            <dd>{bothUnits(found.median_offset_px, found.median_offset_m)}</dd>
            <dt>{_("Largest")}</dt>
            <dd>
              <button type="button" class="link" onClick={() => map.magnify(MAGNIFICATION, placeOf(largest))}>
                {bothUnits(largest.offset_px, largest.offset_m)}
              </button>
              <Graded grade={largest.grade} settled={seam.automatic?.awaiting_m === null} />
            </dd>
          </>
        )}
        <dt>{_("Tone step")}</dt>
        <dd>
          {found.tone ? (
            <Step map={map} tone={found.tone} />
          ) : (
            <span class="muted">{_("No like ground on both sides")}</span>
          )}
        </dd>
      </dl>
    </>
  );
}

function Graded({ grade, settled }: { grade: Grade; settled: boolean }): VNode {
  const [meaning, text] = matchedGradeOf(grade, settled);
  return <Badge of={meaning} text={text} />;
}

function Step({ map, tone }: { map: ImageryMap; tone: SeamTone }): VNode {
  const { delta_e, delta_e_limit, brightness_levels, brightness_limit_levels } = tone;
  const beside = (value: string, limit: number): string =>
    _("%(value)s, limit %(limit)s", { value, limit: exact(limit, "").trim() });
  const colour = amount(delta_e, "ΔE", 1);
  const levels = _("%(levels)s levels", { levels: number(Math.abs(brightness_levels), 1) });
  const figures = [
    delta_e_limit === null ? colour : beside(colour, delta_e_limit),
    ...(brightness_limit_levels === null ? [] : [beside(levels, brightness_limit_levels)]),
  ];
  const stated = delta_e_limit !== null || brightness_limit_levels !== null;
  return (
    <>
      <button type="button" class="link" onClick={() => map.magnify(1, placeOf(tone))}>
        {figures.join(" · ")}
      </button>
      <Graded
        grade={stated ? (tone.exceeds ? "occasional" : "within") : "no_limit"}
        settled={tone.dismissed}
      />
    </>
  );
}
