/** The viewing tools, which work in every tab: their state, their keys and their signs on the map. */
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Offer } from "../../api/viewing";
import { useKeys } from "../../components/keys";
import { showNotice } from "../../components/Notice";
import { _ } from "../../i18n";
import { useOnChange, useOwnImagery } from "../../map/hooks";
import { OnMap } from "../../map/OnMap";
import { useAskedFlicks } from "../changes/flicking";
import type { Review } from "../review";
import { Comparing } from "./Comparing";
import { CurveSign } from "./CurveSign";
import { LinkSign } from "./LinkSign";
import { ClippingSign, InfraredSign } from "./LookSigns";
import { linkTo, useLinkedView } from "./link";
import { bringIntoView, likeliestOffer, versionOf } from "./offers";
import { Palette, type Tool } from "./Palette";
import { PixelValues } from "./PixelValues";
import { Ruler } from "./Ruler";
import { type Change, type Comparison, type Mode, PLAIN } from "./settings";
import { ToneSign } from "./Tone";

type Instrument = "pixel" | "ruler";

export function Viewing({ review }: { review: Review }): VNode | null {
  return review.index.bounds ? <Tools review={review} /> : null;
}

function Tools({ review }: { review: Review }): VNode {
  const { map } = review;
  const [open, setOpen] = useState(false);
  const [settings, setSettings] = useState(PLAIN);
  const [instrument, setInstrument] = useState<Instrument>();
  const [link, setLink] = useState<string>();
  const change: Change = (changes) => setSettings((last) => ({ ...last, ...changes }));
  const { comparison, infrared, clipping, curve } = settings;
  const own = useOwnImagery(map);
  const { choose, toggle } = useComparison(review, comparison, change);

  useLinkedView(map, setSettings);
  useAskedFlicks(comparison, change);
  useLayoutEffect(() => map.setLook({ infrared, clipping, curve }), [map, infrared, clipping, curve]);
  // Another sheet or tab has other neighbours and versions, and must first be seen itself.
  useOnChange(own.map((each) => each.layer).join(), () => {
    if (!comparison || map.isHeld) return;
    change({ comparison: versionOf(comparison.layer) ? undefined : { ...comparison, flicked: false } });
  });

  const comparing = (key: string, name: string, mode: Mode): Tool => {
    return { key, name, on: comparison?.mode === mode, action: () => toggle(mode) };
  };
  const using = (key: string, name: string, tool: Instrument): Tool => {
    const on = instrument === tool;
    return { key, name, on, action: () => setInstrument(on ? undefined : tool) };
  };
  const comparisons = [
    comparing("w", _("Swipe"), "swipe"),
    comparing("f", _("Flick"), "flick"),
    comparing("g", _("Side by side"), "beside"),
  ];
  const toning = { key: "t", name: _("Tone curve"), on: curve, action: () => change({ curve: !curve }) };
  const others: Tool[] = [
    ...(review.delivery.stretch ? [toning] : []),
    { key: "c", name: _("Colour infrared"), on: infrared, action: () => change({ infrared: !infrared }) },
    { key: "x", name: _("Clipping"), on: clipping, action: () => change({ clipping: !clipping }) },
    using("i", _("Pixel values"), "pixel"),
    using("u", _("Ruler"), "ruler"),
    { key: "l", name: _("Copy link"), action: () => setLink(linkTo(map.viewpoint, settings)) },
  ];
  useKeys({
    v: [_("Viewing tools"), () => setOpen(!open)],
    ...Object.fromEntries([...comparisons, ...others].map(({ key, name, action }) => [key, [name, action]])),
  });

  const shown = own.filter((each) => each.opacity !== 0).map((each) => each.layer);
  const layers = [...new Set(comparison ? [...shown, comparison.layer] : shown)];
  const putAway = (): void => setInstrument(undefined);
  return (
    <OnMap map={map}>
      <div class="viewing">
        <div class="tools">
          <button
            type="button"
            title={`${_("Viewing tools")} (V)`}
            aria-expanded={open}
            onClick={() => setOpen(!open)}
          >
            {_("View")}
          </button>
        </div>
        {open && (
          <Palette
            {...{ review, settings, change, comparisons, others }}
            onChoose={choose}
            onClose={() => setOpen(false)}
          />
        )}
        <div class="signs">
          {link && <LinkSign link={link} onClose={() => setLink(undefined)} />}
          {instrument === "pixel" && <PixelValues review={review} layers={layers} onClose={putAway} />}
          {instrument === "ruler" && <Ruler review={review} onClose={putAway} />}
          {clipping && (
            <ClippingSign review={review} layers={layers} onClose={() => change({ clipping: false })} />
          )}
          {infrared && (
            <InfraredSign review={review} layers={layers} onClose={() => change({ infrared: false })} />
          )}
          {curve && <CurveSign delivery={review.delivery} onClose={() => change({ curve: false })} />}
          <ToneSign tone={settings} change={change} />
          {comparison && (
            <Comparing {...{ review, own, comparison, change }} onFlick={() => toggle("flick")} />
          )}
        </div>
      </div>
    </OnMap>
  );
}

function useComparison(
  review: Review,
  comparison: Comparison | undefined,
  change: Change,
): { choose: (offer: Offer | undefined) => void; toggle: (mode: Mode) => void } {
  const last = useRef<Comparison>(undefined);
  if (comparison) last.current = comparison;

  function choose(offer: Offer | undefined, mode = last.current?.mode ?? "swipe"): void {
    if (offer) bringIntoView(review.map, offer);
    change({ comparison: offer && { layer: offer.layer, mode, at: comparison?.at ?? 0.5, flicked: true } });
  }
  async function begin(mode: Mode): Promise<void> {
    const offer = await likeliestOffer(review, last.current?.layer);
    if (offer) choose(offer, mode);
    else showNotice(_("Nothing to compare with here: no neighbour, other version or other delivery."));
  }
  function toggle(mode: Mode): void {
    if (!comparison) begin(mode).catch(showNotice);
    else if (comparison.mode !== mode) change({ comparison: { ...comparison, mode, flicked: true } });
    else
      change({ comparison: mode === "flick" ? { ...comparison, flicked: !comparison.flicked } : undefined });
  }
  return { choose, toggle };
}
