/** The accepted mosaic: all that a client sees. */

import MultiPolygon from "ol/geom/MultiPolygon";
import Point from "ol/geom/Point";
import type { VNode } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { get } from "../api/client";
import { type AcceptedSheet, type Mosaic, pathOf, sheetAt, sheetsPath } from "../api/clients";
import { useListing, withQuery } from "../api/listing";
import { useResource } from "../api/resource";
import type { Position, Project } from "../api/types";
import { showNotice } from "../components/Notice";
import { Trail } from "../components/Trail";
import { _ } from "../i18n";
import { useMapClick, useOnChange, useOverlay } from "../map/hooks";
import type { ImageryMap } from "../map/ImageryMap";
import { MapFrame } from "../map/MapFrame";
import { colourOf, feature, line, ring } from "../map/symbols";
import { termsOf } from "../projects/ProjectList";
import { Cutout } from "./Cutout";
import { InGis } from "./InGis";
import { type Found, Search } from "./Search";
import { type Choice, SheetCard } from "./SheetCard";
import { SheetList } from "./SheetList";
import { useYears, Years } from "./Years";

const LIST_STEP = 50;

export function Browse(): VNode | null {
  const project = useResource<Project>(get, pathOf()).value;
  const mosaics = useResource<[Mosaic, ...Mosaic[]]>(get, `${pathOf()}mosaics/`).value;
  if (!project || !mosaics) return null;
  return (
    <>
      <Trail project={project} />
      <MapFrame
        project={project}
        bounds={mosaics[0].bounds ?? undefined}
        panel={(map) => <Panel map={map} project={project} mosaics={mosaics} />}
      />
    </>
  );
}

interface Props {
  map: ImageryMap;
  project: Project;
  mosaics: [Mosaic, ...Mosaic[]];
}

function Panel({ map, project, mosaics }: Props): VNode {
  const years = useYears(map, mosaics);
  const { shown, compared } = years;
  const [choice, setChoice] = useState<Choice>();
  const [search, setSearch] = useState("");
  const { bounds } = mosaics[0];

  useOnChange(map, () => bounds && map.fit(bounds));
  useOnChange(`${shown.layer} ${compared?.layer}`, () => setChoice(undefined));
  useOverlay(
    map,
    useMemo(() => {
      if (!choice) return [];
      const colour = colourOf("accent");
      const outline = feature(new MultiPolygon(choice.sheet.outline.coordinates), line(colour, 1.5));
      return choice.place ? [outline, feature(new Point(choice.place), ring(colour, 8))] : [outline];
    }, [choice]),
  );
  const listing = useListing<AcceptedSheet>(
    withQuery(sheetsPath(shown), { search: search.trim() }),
    "",
    LIST_STEP,
  );
  const asked = useRef<Position | undefined>(undefined);
  async function choose(mosaic: Mosaic, place: Position): Promise<void> {
    asked.current = place;
    const sheet = await sheetAt(mosaic, place).catch(showNotice);
    if (asked.current === place) setChoice(sheet ? { sheet, mosaic, place } : undefined);
  }
  useMapClick(map, (place) => choose(years.sideAt(place), place));

  function visit(sheet: AcceptedSheet): void {
    setSearch("");
    setChoice({ sheet, mosaic: shown });
    map.fit(sheet.bounds);
  }
  function goTo({ sheet, place }: Found): void {
    setSearch("");
    setChoice({ sheet, mosaic: shown, place });
    map.magnify(1, place);
  }

  const list = listing && <SheetList listing={listing} chosen={choice?.sheet} onVisit={visit} />;
  return (
    <>
      <header>
        <h1>{_("Accepted mosaic")}</h1>
        <p class="muted terms">{termsOf(project)}</p>
        {bounds && (
          <Search
            project={project}
            mosaic={shown}
            text={search}
            onText={setSearch}
            onSheet={visit}
            onPlace={goTo}
          />
        )}
      </header>
      <div class="scroll client">
        {search && list}
        {choice ? (
          <SheetCard project={project} choice={choice} onClose={() => setChoice(undefined)} />
        ) : (
          <section>
            {bounds ? (
              <p class="muted">
                {listing
                  ? _("Click the map for a sheet's date, pixel size and accuracy.")
                  : _("Loading the list of sheets…")}
              </p>
            ) : (
              <p class="empty">
                {_(
                  "No sheet is accepted yet. Come back later: each appears here once a reviewer accepts it.",
                )}
              </p>
            )}
          </section>
        )}
        {mosaics.length > 1 && <Years map={map} mosaics={mosaics} years={years} />}
        {shown.downloads && bounds && <Cutout map={map} mosaic={shown} />}
        <InGis project={project} />
        {!search && bounds && list}
      </div>
    </>
  );
}
