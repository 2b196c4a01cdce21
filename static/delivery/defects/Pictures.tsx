/** A defect as it was found and, after a redelivery, the same place in the newer version. */
import type { VNode } from "preact";
import { apiUrl } from "../../api/client";
import type { DefectDetail } from "../../api/defects";
import type { Position } from "../../api/types";
import { _ } from "../../i18n";

export function Pictures({ defect }: { defect: DefectDetail }): VNode {
  const figure = (path: string, caption: string): VNode => {
    const address = apiUrl(`defects/${defect.id}/${path}`);
    return (
      <figure>
        <a href={address} target="_blank" rel="noreferrer" title={_("Open the picture without the mark")}>
          <img src={address} alt={caption} />
          <Mark defect={defect} />
        </a>
        <figcaption aria-hidden="true">{caption}</figcaption>
      </figure>
    );
  };
  return (
    <div class="defect-pictures">
      {figure("picture/", _("As found, in version %(n)s", { n: defect.version_number }))}
      {defect.last_version !== defect.version &&
        figure(
          `last-picture/?version=${defect.last_version}`,
          _("The same place in version %(n)s", { n: defect.last_version_number }),
        )}
    </div>
  );
}

function Mark({ defect: { shape, picture_bounds } }: { defect: DefectDetail }): VNode {
  const [west, south, east, north] = picture_bounds;
  const at = ([easting, northing]: Position): string =>
    `${(100 * (easting - west)) / (east - west)} ${(100 * (north - northing)) / (north - south)}`;
  const path =
    shape.type === "Point"
      ? `M${at(shape.coordinates)}m-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0`
      : `M${(shape.type === "Polygon" ? shape.coordinates.flat() : shape.coordinates).map(at).join("L")}`;
  return (
    <svg viewBox="0 0 100 100" aria-hidden="true">
      <path class="casing" d={path} />
      <path d={path} />
    </svg>
  );
}
