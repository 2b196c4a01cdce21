/** One finding at 1:1, to confirm or dismiss. */
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Severity } from "../../api/defects";
import type { Finding } from "../../api/findings";
import { boot } from "../../boot";
import { useKeys } from "../../components/keys";
import { moment } from "../../format";
import { _ } from "../../i18n";
import { useImagery, useOnChange, useOverlay } from "../../map/hooks";
import { SEVERITIES } from "../defects/words";
import type { Review } from "../review";
import { Link } from "../route";
import { flicks, gridFor, imageryOf, isSuperseded, marksOf, placeOf } from "./showing";
import type { Queue } from "./useQueue";
import { factsOf, KINDS } from "./words";

// Findings come in runs of one kind.
let lastSeverity: Severity = "major";

interface Props {
  review: Review;
  finding: Finding;
  queue: Queue;
}

export function OpenFinding({ review, finding, queue }: Props): VNode {
  const { map, project } = review;
  const [side, setSide] = useState(0);
  useImagery(map, imageryOf(finding, side), gridFor(finding));
  useOnChange(map, () => map.magnify(1, placeOf(finding)));
  useOverlay(
    map,
    useMemo(() => marksOf(finding, side), [finding, side]),
  );
  useKeys({ f: flicks(finding) && [_("Flick between the two sheets"), () => setSide(1 - side)] });

  const frozen = whyFrozen(finding);
  const decides = project.rights.includes("review") && !frozen;
  const own = finding.user === boot.user || project.rights.includes("manage");
  return (
    <>
      <p>
        <strong>{KINDS[finding.kind]}</strong> <span class="muted">· {finding.name}</span>
        <small>{factsOf(finding)}</small>
      </p>
      {flicks(finding) && (
        <div class="flick">
          {finding.sheets.map(({ id, name }, index) => (
            <button key={id} type="button" aria-pressed={index === side} onClick={() => setSide(index)}>
              {name}
            </button>
          ))}
          <kbd title={_("Flick between the two sheets")}>F</kbd>
        </div>
      )}
      {finding.state !== "awaiting" && (
        <div class="spread">
          <Outcome finding={finding} />
          {decides && own && finding.state !== "observed" && (
            <button type="button" onClick={() => queue.reopen(finding)}>
              {_("Take it back")}
            </button>
          )}
        </div>
      )}
      {frozen && <p class="muted">{frozen}</p>}
      {decides && finding.state === "awaiting" && <Deciding finding={finding} queue={queue} />}
    </>
  );
}

function whyFrozen(finding: Finding): string | undefined {
  if (isSuperseded(finding)) return _("The sheet has been delivered again since.");
  if (finding.sheets.some((each) => !each.signed_off)) return undefined;
  return _("This delivery is signed off. Its checks and decisions stay as they stand.");
}

function Deciding({ finding, queue }: Omit<Props, "review">): VNode {
  const open = finding.sheets.filter((each) => !each.signed_off);
  const [severity, setSeverity] = useState(lastSeverity);
  const [version, setVersion] = useState(open.at(-1)?.id);
  lastSeverity = severity;
  const isDefect = finding.kind !== "offset";
  const confirming = isDefect ? _("Confirm as a defect") : _("Confirm as an observation");
  const confirm = (): void =>
    queue.decide(finding, { outcome: "confirmed", severity: lastSeverity, version });
  const dismiss = (): void => queue.decide(finding, { outcome: "dismissed" });
  function regrade(): void {
    lastSeverity = lastSeverity === "major" ? "minor" : "major";
    setSeverity(lastSeverity);
  }
  // Not A and R: one press too many, back on the sheet's page, would decide on the sheet.
  useKeys({
    y: [confirming, confirm],
    d: [_("Dismiss the finding"), dismiss],
    m: isDefect && [_("Major or minor"), regrade],
  });
  return (
    <>
      {isDefect && (
        <div class="finding-grade">
          <div class="flick">
            {(["major", "minor"] as const).map((each) => (
              <button
                key={each}
                type="button"
                aria-pressed={each === severity}
                onClick={() => setSeverity(each)}
              >
                {SEVERITIES[each]}
              </button>
            ))}
            <kbd title={_("Major or minor")}>M</kbd>
          </div>
          {open.length > 1 && (
            <select
              aria-label={_("The sheet that gets the defect")}
              value={version}
              onChange={({ currentTarget }) => {
                setVersion(Number(currentTarget.value));
                currentTarget.blur();
              }}
            >
              {open.map(({ id, name }) => (
                <option key={id} value={id}>
                  {_("On %(sheet)s", { sheet: name })}
                </option>
              ))}
            </select>
          )}
        </div>
      )}
      <div class="actions">
        <button type="button" class="primary" onClick={confirm}>
          {confirming} <kbd>Y</kbd>
        </button>
        <button type="button" onClick={dismiss}>
          {_("Dismiss")} <kbd>D</kbd>
        </button>
      </div>
    </>
  );
}

/** Who did what with the machine's proposal. */
export function Outcome({ finding }: { finding: Finding }): VNode {
  const { state, user, decided_at, defect, sheets } = finding;
  const who = { user: user ?? "", time: decided_at ? moment(decided_at) : "" };
  const sentence = {
    awaiting: "",
    confirmed: _("Proposed by the machine; confirmed by %(user)s, %(time)s.", who),
    dismissed: _("Proposed by the machine; dismissed by %(user)s, %(time)s.", who),
    observed: _("Found by the machine; observed by hand by %(user)s, %(time)s.", who),
  }[state];
  const here = sheets.every((each) => each.delivery === boot.delivery);
  const name = defect && _("Defect %(n)s", { n: defect });
  return (
    <span>
      {sentence} {name && (here ? <Link to={`defects/?defect=${defect}`}>{name}</Link> : name)}
    </span>
  );
}
