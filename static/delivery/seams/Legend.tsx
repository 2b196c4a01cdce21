import type { ComponentChildren, VNode } from "preact";
import { _ } from "../../i18n";
import type { ImageryMap } from "../../map/ImageryMap";
import { OnMap } from "../../map/OnMap";
import type { Look, Sign } from "./looks";

/** In the map's lower right corner, clear of the prompt. */
export function Legend({ map, children }: { map: ImageryMap; children: ComponentChildren }): VNode {
  return (
    <OnMap map={map}>
      <section class="seam-legend overlay" aria-label={_("Legend")}>
        {children}
      </section>
    </OnMap>
  );
}

export function Keys({ title, keys }: { title: string; keys: (Look | Sign)[] }): VNode {
  return (
    <>
      <strong>{title}</strong>
      <ul>
        {keys.toReversed().map((key) => (
          <li key={key.text}>
            <svg width="36" height="14" aria-hidden="true">
              {"face" in key ? (
                <text x="18" y="11" style={{ fill: key.colour }}>
                  {key.face}
                </text>
              ) : (
                <path
                  d="M4 7H32"
                  stroke={key.colour}
                  stroke-width={key.width}
                  stroke-dasharray={key.dash?.join(" ")}
                />
              )}
            </svg>
            {key.text}
          </li>
        ))}
      </ul>
    </>
  );
}
