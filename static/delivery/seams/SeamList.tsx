import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { SeamSummary } from "../../api/seams";
import { Badge } from "../../components/Badge";
import { LongList } from "../../components/LongList";
import { amount, metres, pixels } from "../../format";
import { _ } from "../../i18n";
import { KINDS, lackOf, standingOf } from "./standing";

const FILTERS: [text: string, passes: (seam: SeamSummary) => boolean][] = [
  [_("All"), () => true],
  [_("Lacking observations"), (seam) => seam.lacking > 0],
  [_("Over limit"), (seam) => seam.observations.some((each) => each.grade !== "within")],
  [_("Waived"), (seam) => seam.waiver !== ""],
  [_("Seamlines"), (seam) => seam.kind === "seamline"],
];
const FILTER_FROM = 12;

interface Props {
  seams: SeamSummary[];
  activeId: number | undefined;
  onPick: (id: number) => void;
}

export function SeamList({ seams, activeId, onPick }: Props): VNode {
  const [filter, setFilter] = useState(0);
  const shown = useMemo(() => seams.filter((seam) => FILTERS[filter]?.[1](seam)), [seams, filter]);
  const done = seams.filter((seam) => !seam.lacking).length;
  return (
    <>
      <div class="spread">
        <h2>{_("%(done)s of %(all)s edges observed", { done, all: seams.length })}</h2>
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
    ...seam.observations.map((each) => `${pixels(each.offset_px)} (${metres(each.offset_m)})`),
    seam.lacking > 0 && meaning !== "not_measured" && lackOf(seam),
  ];
  return (
    <li>
      <button type="button" class="row tall" aria-current={active} onClick={() => onPick(seam.id)}>
        <span class="name">{seam.name}</span>
        <Badge of={meaning} text={text} />
        <small>{facts.filter(Boolean).join(" · ")}</small>
      </button>
    </li>
  );
}
