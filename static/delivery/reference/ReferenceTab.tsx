/** The sheets' offsets from the project's reference orthophoto, as a vector field and as a list. */
import { containsCoordinate } from "ol/extent";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { get, getAll } from "../../api/client";
import { usePolling, useResource } from "../../api/resource";
import { Badge } from "../../components/Badge";
import { useKeys } from "../../components/keys";
import { exact } from "../../format";
import { _ } from "../../i18n";
import { useImagery, useOnChange } from "../../map/hooks";
import { roundLength } from "../points/ResidualMap";
import { mosaicGrid, mosaicOf, type Review, showAll } from "../review";
import { lengthOf, type Match, placeOf, type ReferenceFile, type Standing, type Work } from "./documents";
import { FieldMap } from "./FieldMap";
import { OpenMatch } from "./OpenMatch";
import { ReferenceFiles } from "./ReferenceFiles";
import { SheetOffsets } from "./SheetOffsets";
import { useField } from "./useField";

const WHILE_WORKING_MS = 1500;
const WHILE_IDLE_MS = 8000;
const KEYS_M = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100];

export function ReferenceTab({ review }: { review: Review }): VNode {
  const { map, delivery } = review;
  const base = `deliveries/${delivery.id}/`;
  const { value: work, reload } = useResource<Work>(get, `${base}reference-work/`, delivery.imagery_revision);
  const stock = `${work?.files_revision} ${delivery.imagery_revision}`;
  const revision = `${stock} ${work?.waiting}`;
  const files = useResource<ReferenceFile[]>(getAll, `${base}references/`, stock).value;
  const standings = useResource<Standing[]>(get, `${base}reference-sheets/`, revision).value ?? [];
  const busy = Boolean(work?.waiting || work?.jobs.some((job) => !job.error));
  const [chosen, setChosen] = useState<Match>();

  usePolling(reload, busy ? WHILE_WORKING_MS : WHILE_IDLE_MS);
  useImagery(map, mosaicOf(review), mosaicGrid(review));
  useOnChange(map, () => showAll(review));
  useOnChange(stock, () => setChosen(undefined));
  useEffect(() => void (work && !busy && review.refresh()), [busy, work?.files_revision]);
  if (!work || !files) return <p class="empty">{_("Loading the reference…")}</p>;

  return (
    <>
      <div class="scroll reference">
        <section>
          <p>{_("Each arrow shows how far the sheet lies from the reference, and which way.")}</p>
          <small>
            {_(
              "Matches against a reference never count as check points. The reference has errors of its own, so an offset can only warn.",
            )}
          </small>
          {work.waiting > 0 && (
            <Badge of="incomplete" text={_("Sheets still to be matched: %(n)s", { n: work.waiting })} />
          )}
        </section>
        <ReferenceFiles review={review} files={files} work={work} onChange={reload} />
        {standings.length > 0 && <Offsets {...{ review, standings, revision, chosen, onPick: setChosen }} />}
      </div>
      {chosen && <OpenMatch review={review} match={chosen} onClose={() => setChosen(undefined)} />}
    </>
  );
}

interface OffsetsProps {
  review: Review;
  standings: Standing[];
  revision: string;
  chosen: Match | undefined;
  onPick: (match: Match | undefined) => void;
}

function Offsets({ review, standings, revision, chosen, onPick }: OffsetsProps): VNode {
  const { map, sheets } = review;
  const field = useField(review, revision);
  const [current, setCurrent] = useState<number>();
  const [chosenKeyM, setKeyM] = useState<number>();
  const keyM = chosenKeyM ?? usualKey(standings, sheets[0]?.pixel_m ?? 0);

  function show(version: number | undefined): void {
    const sheet = sheets.find((each) => each.id === version);
    setCurrent(version);
    onPick(undefined);
    if (sheet) map.fit(sheet.bounds);
    else showAll(review);
  }
  const nextSheet = (): void =>
    show(standings[standings.findIndex((each) => each.version === current) + 1]?.version);
  function nextMatch(): void {
    const view = map.ol.getView().calculateExtent(map.ol.getSize());
    const inView = field.matches
      .filter((each) => containsCoordinate(view, placeOf(each)))
      .sort((a, b) => lengthOf(b) - lengthOf(a));
    const last = inView.findIndex((each) => chosen && placeOf(each).join() === placeOf(chosen).join());
    onPick(inView[(last + 1) % inView.length]);
  }
  useKeys({ n: [_("Next sheet"), nextSheet], e: [_("Next match in view, the largest first"), nextMatch] });

  return (
    <>
      <FieldMap {...{ review, field, keyM, chosen, onPick }} />
      <section>
        <div class="spread">
          <span class="actions">
            <button type="button" onClick={nextSheet}>
              {_("Next sheet")} <kbd>N</kbd>
            </button>
            <button type="button" disabled={!field.matches.length} onClick={nextMatch}>
              {_("Next match")} <kbd>E</kbd>
            </button>
          </span>
          <select
            aria-label={_("Length of the key's arrow")}
            title={_("Length of the key's arrow")}
            value={keyM}
            onChange={(event) => setKeyM(Number(event.currentTarget.value))}
          >
            {KEYS_M.map((length) => (
              <option key={length} value={length}>
                {`→ ${exact(length, "m")}`}
              </option>
            ))}
          </select>
        </div>
      </section>
      <SheetOffsets review={review} standings={standings} current={current} onPick={show} />
    </>
  );
}

/** For the sheet a quarter down, so that one far astray does not shrink every arrow; noise is not enlarged. */
function usualKey(standings: Standing[], pixelM: number): number {
  const offsets = standings.flatMap((each) => each.offset_m ?? []);
  const wanted = roundLength(Math.max(pixelM, 1.5 * (offsets[offsets.length >> 2] ?? 0)));
  return KEYS_M.find((length) => length > wanted * 0.99) ?? Math.max(...KEYS_M);
}
