/** The defects that stand on a delivery's sheets, to be answered without leaving the page. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { apiUrl, getAll } from "../api/client";
import type { Defect } from "../api/defects";
import { useResource } from "../api/resource";
import { pageUrl } from "../boot";
import { LongList } from "../components/LongList";
import { DefectRow, searchText } from "../delivery/defects/DefectRow";
import { Thread } from "../delivery/defects/Thread";
import { isSettled } from "../delivery/defects/words";
import { _ } from "../i18n";

interface Props {
  delivery: number;
  revision: string;
  onChange: () => Promise<void>;
}

export function OpenDefects({ delivery, revision, onChange }: Props): VNode {
  const path = `deliveries/${delivery}/defects`;
  const { value: all = [], reload } = useResource<Defect[]>(getAll, `${path}/`, revision);
  // The one being answered keeps its place until the next is taken.
  const [active, setActive] = useState<Defect>();
  const answered = (defect: Defect): number =>
    Number((defect.id === active?.id ? active : defect).state !== "open");
  const defects = all
    .filter((each) => !isSettled(each) && each.last_delivery === delivery)
    .toSorted((a, b) => answered(a) - answered(b));
  const pick = (id: number | undefined): void => setActive(all.find((each) => each.id === id));
  const row = (defect: Defect): VNode => (
    <DefectRow key={defect.id} defect={defect} active={defect.id === active?.id} onPick={pick} withSheet>
      <Thread listed={defect} onChange={() => Promise.all([reload(), onChange()])}>
        <a class="button" href={pageUrl(`${path}/?defect=${defect.id}`)}>
          {_("Show on the map")}
        </a>
      </Thread>
    </DefectRow>
  );
  return (
    <div class="stack">
      <LongList label={_("Defects")} items={defects} nameOf={searchText} row={row} />
      <p>
        <a href={apiUrl(`${path}.gpkg`)}>{_("Download open defects (GeoPackage)")}</a>
      </p>
    </div>
  );
}
