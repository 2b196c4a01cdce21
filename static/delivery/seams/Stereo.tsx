/** An overlap as a check of the terrain model: where that is right, two ortho-images show no parallax. */
import type { VNode } from "preact";
import { get } from "../../api/client";
import { useResource } from "../../api/resource";
import type { Parallax, WholeSeam } from "../../api/seams";
import { displacement, metres, pixels } from "../../format";
import { _ } from "../../i18n";
import { useImagery } from "../../map/hooks";
import type { ImageryMap } from "../../map/ImageryMap";
import { gridOf } from "../../map/pixelGrid";
import type { Review } from "../review";
import { Anaglyph } from "./Anaglyph";
import { ParallaxMap } from "./ParallaxMap";
import { imageryOf, placeOf } from "./places";

const BUMP_MAGNIFICATION = 2;

export type Picture = "parallax" | "anaglyph";

interface Props {
  review: Review;
  seam: WholeSeam;
  picture: Picture;
}

export function Stereo({ review, seam, picture }: Props): VNode {
  const { map } = review;
  const path = `seams/${seam.id}/parallax/`;
  const answer = useResource<{ parallax: Parallax | null }>(get, path, String(seam.automatic?.tried)).value;
  const found = answer?.parallax ?? undefined;
  return (
    <>
      <strong>{seam.name}</strong>
      {picture === "anaglyph" ? (
        <Anaglyph review={review} seam={seam} found={found} />
      ) : (
        <First review={review} seam={seam} />
      )}
      {picture === "parallax" && found && <ParallaxMap map={map} found={found} pixelM={seam.pixel_m} />}
      <section class="matched" aria-label={_("Parallax, measured by the machine")}>
        <h2>{_("Parallax, measured by the machine")}</h2>
        {found && <Bumps map={map} found={found} />}
        {answer && !found && (
          <p class="muted">
            {seam.automatic
              ? _(
                  "A parallax map needs matches all over a wide overlap. This one has too few, or is too narrow.",
                )
              : _("The automatic inspection has not run yet.")}
          </p>
        )}
        <small>
          {_(
            "Made from two different photos, the sheets differ only where the ground is off the terrain model, and on roofs and trees.",
          )}
        </small>
      </section>
    </>
  );
}

function First({ review, seam }: { review: Review; seam: WholeSeam }): null {
  const { sheet } = seam;
  useImagery(review.map, imageryOf(review, seam, "first"), gridOf(sheet));
  return null;
}

function Bumps({ map, found }: { map: ImageryMap; found: Parallax }): VNode {
  return (
    <>
      <ol class="rows bumps" aria-label={_("Bumps")}>
        {found.bumps.map((bump, index) => (
          <li key={placeOf(bump).join()}>
            <button type="button" class="row" onClick={() => map.magnify(BUMP_MAGNIFICATION, placeOf(bump))}>
              <span class="name">{_("Bump %(number)s", { number: index + 1 })}</span>
              {pixels(bump.parallax_px, true)} ({metres(bump.parallax_m, true)})
            </button>
          </li>
        ))}
      </ol>
      {!found.bumps.length && <p>{_("No bump was found where the sheets could be matched.")}</p>}
      <small>
        {_("Taken out, as the whole overlap shares it: %(shift)s", { shift: displacement(found.shift) })}
      </small>
    </>
  );
}
