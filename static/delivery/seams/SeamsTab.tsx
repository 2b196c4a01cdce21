import MultiLineString from "ol/geom/MultiLineString";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { getAll } from "../../api/client";
import { useResource } from "../../api/resource";
import type { Seam } from "../../api/seams";
import { Badge, toneOf } from "../../components/Badge";
import { LongList } from "../../components/LongList";
import { amount, metres, pixels } from "../../format";
import { _ } from "../../i18n";
import { useImagery, useMapClick, useOnChange, useOverlay } from "../../map/hooks";
import { gridOf } from "../../map/pixelGrid";
import { colourOf, feature, line } from "../../map/symbols";
import { NoSheets } from "../Overview";
import { mosaicOf, type Review, showAll } from "../review";
import { useHistory } from "../undo";
import { Walk } from "../Walk";
import { Observing } from "./Observing";
import { kindOf, lackOf, nameOf, standingOf } from "./standing";

export function SeamsTab({ review }: { review: Review }): VNode | null {
  const { delivery, project } = review;
  const { value: seams, reload } = useResource<Seam[]>(
    getAll,
    `deliveries/${delivery.id}/seams/`,
    delivery.imagery_revision,
  );
  const [activeId, setActiveId] = useState<number>();
  const history = useHistory(() => Promise.all([reload(), review.refresh()]));
  const waiting = seams?.filter((seam) => seam.lacking) ?? [];

  if (!review.sheets.length) return <NoSheets review={review} />;
  if (!seams) return null;
  const active = seams.find((seam) => seam.id === activeId);
  return (
    <>
      <div class="scroll">
        <section>
          {seams.length ? (
            <h2>
              {_("%(done)s of %(all)s edges observed", {
                done: seams.length - waiting.length,
                all: seams.length,
              })}
            </h2>
          ) : (
            <p class="empty">
              {_("No sheet here shares an edge with another. Edges appear once a neighbour is delivered.")}
            </p>
          )}
          <LongList
            label={_("Edges")}
            items={seams}
            nameOf={nameOf}
            current={activeId}
            row={(seam) => (
              <SeamRow key={seam.id} seam={seam} active={seam === active} onPick={setActiveId} />
            )}
          />
        </section>
      </div>
      <footer>
        {active ? (
          <Observing key={active.id} review={review} seam={active} history={history} />
        ) : (
          <SeamMap review={review} seams={seams} onPick={setActiveId} />
        )}
        <Walk
          ids={seams.map((seam) => seam.id)}
          waiting={new Set(waiting.map((seam) => seam.id))}
          activeId={active?.id}
          onPick={setActiveId}
          history={project.rights.includes("review") ? history : undefined}
          allText={_("All edges")}
          nextText={_("Next edge (%(n)s left)", { n: waiting.length })}
        />
      </footer>
    </>
  );
}

function SeamRow({
  seam,
  active,
  onPick,
}: {
  seam: Seam;
  active: boolean;
  onPick: (id: number) => void;
}): VNode {
  const [meaning, text] = standingOf(seam);
  const facts = [
    `${kindOf(seam)}, ${amount(seam.length_m, "m", 0)}`,
    seam.gap_m > 0 && _("gap of %(gap)s", { gap: metres(seam.gap_m) }),
    seam.first.delivery !== seam.second.delivery && _("between deliveries"),
    ...seam.observations.map((each) => `${pixels(each.offset_px)} (${metres(each.offset_m)})`),
    seam.lacking > 0 && meaning !== "not_measured" && lackOf(seam),
  ];
  return (
    <li>
      <button type="button" class="row tall" aria-current={active} onClick={() => onPick(seam.id)}>
        <span class="name">{nameOf(seam)}</span>
        <Badge of={meaning} text={text} />
        <small>{facts.filter(Boolean).join(" · ")}</small>
      </button>
    </li>
  );
}

function SeamMap({
  review,
  seams,
  onPick,
}: {
  review: Review;
  seams: Seam[];
  onPick: (id: number) => void;
}): null {
  const { map, sheets } = review;
  const features = useMemo(
    () =>
      seams.map((seam) => {
        const style = line(colourOf(toneOf(standingOf(seam)[0])), 3, {
          dash: seam.lacking ? [6, 9] : undefined,
        });
        return feature(new MultiLineString(seam.line.coordinates), style, seam.id);
      }),
    [seams],
  );
  useImagery(map, mosaicOf(review), sheets[0] && gridOf(sheets[0]));
  useOnChange(map, () => showAll(review));
  useOverlay(map, features);
  useMapClick(map, (_position, id) => id !== undefined && onPick(id));
  return null;
}
