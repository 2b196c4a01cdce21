import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { SeamSummary } from "../../api/seams";
import { Badge } from "../../components/Badge";
import { LongList } from "../../components/LongList";
import { amount, metres } from "../../format";
import { _ } from "../../i18n";
import { bothUnits, KINDS, lackOf, matchedGradeOf, restsOnMatches, standingOf } from "./standing";

const FILTERS: [text: string, passes: (seam: SeamSummary) => boolean][] = [
  [_("All"), () => true],
  [_("Lacking observations"), (seam) => seam.lacking > 0],
  [_("Over limit"), (seam) => seam.observations.some((each) => each.grade !== "within")],
  [_("Over limit, by the machine"), (seam) => ["occasional", "beyond"].includes(seam.automatic?.grade ?? "")],
  [_("Not matched by the machine"), (seam) => !seam.automatic?.trusted],
  [_("Waived"), (seam) => seam.waiver !== ""],
  [_("Seamlines"), (seam) => seam.kind === "seamline"],
];
const FILTER_FROM = 12;

interface Props {
  seams: SeamSummary[];
  activeId: number | undefined;
  onPick: (id: number) => void;
  byOffset: boolean;
  onOrder: (byOffset: boolean) => void;
}

/** The server's order is by name. */
export function ordered(seams: SeamSummary[], byOffset: boolean): SeamSummary[] {
  const offset = (seam: SeamSummary): number => seam.automatic?.offset_px ?? -1;
  return byOffset ? seams.toSorted((a, b) => offset(b) - offset(a)) : seams;
}

export function SeamList({ seams, activeId, onPick, byOffset, onOrder }: Props): VNode {
  const [filter, setFilter] = useState(0);
  const shown = useMemo(() => seams.filter((seam) => FILTERS[filter]?.[1](seam)), [seams, filter]);
  const done = seams.filter((seam) => !seam.lacking).length;
  const counted = seams.filter(restsOnMatches).length;
  return (
    <>
      <h2>{_("%(done)s of %(all)s edges observed", { done, all: seams.length })}</h2>
      {counted > 0 && (
        <p class="muted">
          {_("Of these, by automatic matches, as the project has chosen: %(n)s", { n: counted })}
        </p>
      )}
      <div class="seam-order">
        {seams.length > 1 && (
          <select
            aria-label={_("Order of the edges")}
            onChange={(event) => onOrder(event.currentTarget.selectedIndex > 0)}
          >
            <option selected={!byOffset}>{_("By name")}</option>
            <option selected={byOffset}>{_("By matched offset")}</option>
          </select>
        )}
        {(seams.length > FILTER_FROM || filter > 0) && (
          <select
            aria-label={_("Edges to list")}
            onChange={(event) => setFilter(event.currentTarget.selectedIndex)}
          >
            {FILTERS.map(([text]) => (
              <option key={text}>{text}</option>
            ))}
          </select>
        )}
      </div>
      <LongList
        label={_("Edges")}
        items={shown}
        nameOf={(seam) => seam.name}
        current={activeId}
        row={(seam) => <Row key={seam.id} seam={seam} active={seam.id === activeId} onPick={onPick} />}
      />
      {!shown.length && <p class="muted">{_("No edge is of this kind.")}</p>}
    </>
  );
}

function Row({
  seam,
  active,
  onPick,
}: {
  seam: SeamSummary;
  active: boolean;
  onPick: Props["onPick"];
}): VNode {
  const [meaning, text] = standingOf(seam);
  const facts = [
    `${KINDS[seam.kind]}, ${amount(seam.length_m, "m", 0)}`,
    seam.gap_m > 0 && _("gap of %(gap)s", { gap: metres(seam.gap_m) }),
    seam.between_deliveries && _("between deliveries"),
    seam.dropped && _("no longer in a file"),
    ...seam.observations.map((each) => bothUnits(each.offset_px, each.offset_m)),
    seam.lacking > 0 && meaning !== "not_measured" && lackOf(seam),
  ];
  return (
    <li>
      <button type="button" class="row tall" aria-current={active} onClick={() => onPick(seam.id)}>
        <span class="name">{seam.name}</span>
        <Badge of={meaning} text={text} />
        <small>{facts.filter(Boolean).join(" · ")}</small>
        <small>
          <MatchedOffset automatic={seam.automatic} />
        </small>
      </button>
    </li>
  );
}

function MatchedOffset({ automatic }: Pick<SeamSummary, "automatic">): VNode | string {
  if (!automatic) return _("Machine: not inspected yet");
  if (automatic.unreadable) return _("Machine: the imagery could not be read");
  if (!automatic.grade) return _("Machine: no match to trust");
  const [meaning, word] = matchedGradeOf(automatic.grade, automatic.awaiting_m === null);
  const text = _("Machine: up to %(offset)s", { offset: bothUnits(automatic.offset_px, automatic.offset_m) });
  return automatic.grade === "within" || automatic.grade === "no_limit" ? (
    text
  ) : (
    <Badge of={meaning} text={`${text} · ${word}`} />
  );
}
