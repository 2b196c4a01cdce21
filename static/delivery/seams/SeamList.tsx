import type { VNode } from "preact";
import type { Listing } from "../../api/listing";
import type { SeamProgress, SeamSummary } from "../../api/seams";
import { Badge } from "../../components/Badge";
import { PagedList } from "../../components/LongList";
import { amount, metres, number } from "../../format";
import { _ } from "../../i18n";
import { bothUnits, KINDS, lackOf, matchedGradeOf, standingOf } from "./standing";

const FILTERS = {
  "": _("All"),
  lacking: _("Lacking observations"),
  over: _("Over limit"),
  machine_over: _("Over limit, by the machine"),
  unmatched: _("Not matched by the machine"),
  waived: _("Waived"),
  seamline: _("Seamlines"),
};
const FILTER_FROM = 12;

export interface Narrowing {
  only: string;
  search: string;
}

interface Props {
  listing: Listing<SeamSummary>;
  progress: SeamProgress;
  narrowing: Narrowing;
  onNarrow: (narrowing: Narrowing) => void;
  activeId: number | undefined;
  onPick: (id: number) => void;
  byOffset: boolean;
  onOrder: (byOffset: boolean) => void;
}

export function SeamList({
  listing,
  progress,
  narrowing,
  onNarrow,
  activeId,
  onPick,
  byOffset,
  onOrder,
}: Props): VNode {
  const { seams: all, lacking, resting_on_matches: counted } = progress;
  return (
    <>
      <h2>{_("%(done)s of %(all)s edges observed", { done: number(all - lacking), all: number(all) })}</h2>
      {counted > 0 && (
        <p class="muted">
          {_("Of these, by automatic matches, as the project has chosen: %(n)s", { n: counted })}
        </p>
      )}
      <div class="seam-order">
        {all > 1 && (
          <select
            aria-label={_("Order of the edges")}
            onChange={(event) => onOrder(event.currentTarget.selectedIndex > 0)}
          >
            <option selected={!byOffset}>{_("By name")}</option>
            <option selected={byOffset}>{_("By matched offset")}</option>
          </select>
        )}
        {(all > FILTER_FROM || narrowing.only) && (
          <select
            aria-label={_("Edges to list")}
            onChange={(event) => onNarrow({ ...narrowing, only: event.currentTarget.value })}
          >
            {Object.entries(FILTERS).map(([value, text]) => (
              <option key={value} value={value}>
                {text}
              </option>
            ))}
          </select>
        )}
      </div>
      <PagedList
        label={_("Edges")}
        listing={listing}
        search={{
          text: narrowing.search,
          among: all,
          onText: (search) => onNarrow({ ...narrowing, search }),
        }}
        current={activeId}
        row={(seam) => <Row key={seam.id} seam={seam} active={seam.id === activeId} onPick={onPick} />}
      />
      {!listing.count && !narrowing.search && <p class="muted">{_("No edge is of this kind.")}</p>}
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
