/** All seams over the mosaic, and the forest zones. */

import MultiPolygon from "ol/geom/MultiPolygon";
import { Fill, Style } from "ol/style";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { getAll } from "../../api/client";
import { useLast, withQuery } from "../../api/listing";
import { useResource } from "../../api/resource";
import type { ForestZone, SeamSummary } from "../../api/seams";
import { _ } from "../../i18n";
import { useImagery, useMapClick, useOnChange, useOverlay } from "../../map/hooks";
import type { ImageryMap } from "../../map/ImageryMap";
import { feature, line } from "../../map/symbols";
import { Prompt } from "../Prompt";
import { mosaicGrid, mosaicOf, type Review, showAll } from "../review";
import { type Subject, seamFeature } from "./drawing";
import { Keys, Legend } from "./Legend";
import { MATCHED, OBSERVED, PEOPLES } from "./looks";

const FOREST = "#8fd14f";
const FOREST_FILL = "#8fd14f33";

const SUBJECTS: [Subject, string][] = [
  ["matched", _("Matches")],
  ["observed", _("Observations")],
];
const NARROW = "(width < 800px)";

// They outlast a visit to one seam.
let last = { subject: "matched" as Subject, open: !matchMedia(NARROW).matches };

const NONE: SeamSummary[] = [];
const seamsAt = async (path: string): Promise<SeamSummary[]> => (path ? getAll(path) : NONE);

interface Props {
  review: Review;
  path: string;
  revision: string;
  onPick: (id: number) => void;
}

export function SeamMap({ review, path, revision, onPick }: Props): VNode | null {
  const { map, blocks, bbox, project } = review;
  const inView = blocks.length ? "" : withQuery(path, { bbox });
  const seams = useLast(useResource(seamsAt, inView, revision).value) ?? NONE;
  const [shown, setShown] = useState(last);
  last = shown;
  const { subject, open } = shown;
  const features = useMemo(
    () => seams.map((seam) => seamFeature(seam, subject, project.map.metres_per_unit[0])),
    [seams, subject],
  );
  useImagery(map, mosaicOf(review), mosaicGrid(review));
  useOnChange(map, () => showAll(review));
  useOverlay(map, features);
  useMapClick(map, (_position, id) => id !== undefined && onPick(id));
  if (blocks.length) return <Prompt>{_("Zoom in to see the edges.")}</Prompt>;
  if (!seams.length) return null;

  const { waiting, blank, no_limit, ...graded } = MATCHED;
  const unlimited = seams.some((seam) => seam.automatic?.grade === "no_limit");
  return (
    <Legend map={map}>
      <details open={open} onToggle={(event) => setShown({ subject, open: event.currentTarget.open })}>
        <summary>{_("Legend")}</summary>
        <div class="flick">
          {SUBJECTS.map(([each, text]) => (
            <button
              key={each}
              type="button"
              aria-pressed={each === subject}
              onClick={() => setShown({ open, subject: each })}
            >
              {text}
            </button>
          ))}
        </div>
        {subject === "matched" ? (
          <Keys
            title={_("Lines: the machine's offsets")}
            keys={[waiting, blank, ...(unlimited ? [no_limit] : Object.values(graded))]}
          />
        ) : (
          <Keys title={_("Lines: people's observations")} keys={Object.values(OBSERVED)} />
        )}
        <Keys title={_("Signs: people's observations")} keys={Object.values(PEOPLES)} />
      </details>
    </Legend>
  );
}

/** Unfilled while a seam is observed, so that the pixels keep their colours. */
export function useForestOverlay(map: ImageryMap, zones: ForestZone[] | undefined, filled: boolean): void {
  const shapes = useMemo(() => zones?.map((zone) => new MultiPolygon(zone.outline.coordinates)), [zones]);
  const features = useMemo(() => {
    const style = [
      ...(filled ? [new Style({ fill: new Fill({ color: FOREST_FILL }) })] : []),
      ...line(FOREST, 1),
    ];
    return shapes?.map((shape) => feature(shape, style)) ?? [];
  }, [shapes, filled]);
  useOverlay(map, features);
}
