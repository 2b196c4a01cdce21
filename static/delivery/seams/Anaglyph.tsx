/** The brightness of one sheet in red and of the other in cyan. The style sheet adds the two up. */
import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Parallax, WholeSeam } from "../../api/seams";
import { useKeys } from "../../components/keys";
import { number } from "../../format";
import { _ } from "../../i18n";
import { useImagery } from "../../map/hooks";
import { gridOf } from "../../map/pixelGrid";
import { Prompt } from "../Prompt";
import type { Review } from "../review";
import { otherThan, SIDES, type Side } from "./places";

// Rows of a colour matrix. The weights are those of ITU-R BT.601.
const BRIGHTNESS = "0.299 0.587 0.114 0 0";
const DARK = "0 0 0 0 0";
const ALPHA = "0 0 0 1 0";
const FILTERS = { left: [BRIGHTNESS, DARK, DARK, ALPHA], right: [DARK, BRIGHTNESS, BRIGHTNESS, ALPHA] };

const QUARTER_DEG = 90;
// The eyes still fuse a base that is this far from level.
const LEVEL_DEG = 15;

interface Props {
  review: Review;
  seam: WholeSeam;
  found: Parallax | undefined;
}

export function Anaglyph({ review, seam, found }: Props): VNode {
  const { map, delivery } = review;
  const [left, setLeft] = useState<Side>("first");
  const [choice, setChoice] = useState<boolean>();
  const levelling = levellingTurn(found);
  const turned = choice ?? levelling !== 0;
  const turnDeg = turned ? levelling || QUARTER_DEG : 0;

  const { sheet } = seam;
  const imagery = SIDES.map((side) => ({
    layer: seam[side].layer,
    revision: delivery.imagery_revision,
    eye: side === left ? ("left" as const) : ("right" as const),
  }));
  useImagery(map, imagery, gridOf(sheet));
  useLayoutEffect(() => {
    map.ol.getView().setRotation((turnDeg * Math.PI) / 180);
    return () => map.ol.getView().setRotation(0);
  }, [map, turnDeg]);

  const swap = (): void => setLeft(otherThan(left));
  const turn = (): void => setChoice(!turned);
  useKeys({ f: [_("Swap the eyes"), swap], r: [_("Turn the view"), turn] });
  return (
    <>
      <Prompt>
        <svg class="north" viewBox="-8 -8 16 16" aria-hidden="true">
          <path d="M0 -7L4 7L0 4L-4 7Z" transform={`rotate(${turnDeg})`} />
        </svg>
        {turned
          ? _("The view is turned by %(degrees)s°. The arrow points north.", {
              degrees: number(Math.abs(turnDeg)),
            })
          : _("Only parallax from side to side shows as depth. If it runs north-south, press R.")}
      </Prompt>
      <dl class="eyes">
        <dt>{_("Left eye, red")}</dt>
        <dd>{seam[left].name}</dd>
        <dt>{_("Right eye, cyan")}</dt>
        <dd>{seam[otherThan(left)].name}</dd>
      </dl>
      <div class="actions">
        <button type="button" onClick={swap}>
          {_("Swap the eyes")} <kbd>F</kbd>
        </button>
        <button type="button" aria-pressed={turned} onClick={turn}>
          {_("Turn the view")} <kbd>R</kbd>
        </button>
      </div>
      <svg class="filters" aria-hidden="true" width="0" height="0">
        {Object.entries(FILTERS).map(([eye, rows]) => (
          <filter key={eye} id={`${eye}-eye`} color-interpolation-filters="sRGB">
            <feColorMatrix values={rows.join(" ")} />
          </filter>
        ))}
      </svg>
    </>
  );
}

/** Clockwise, so that the parallax runs from side to side. Without a bump, its direction is that of noise. */
function levellingTurn(found: Parallax | undefined): number {
  if (!found?.bumps.length) return 0;
  const [east, north] = found.base;
  const slopeDeg = (Math.atan(north / east) * 180) / Math.PI;
  if (Math.abs(slopeDeg) <= LEVEL_DEG) return 0;
  return Math.abs(slopeDeg) >= QUARTER_DEG - LEVEL_DEG ? QUARTER_DEG : Math.round(slopeDeg);
}
