/** On a sheet's page: its defects, the tool that marks one, and its versions. */
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { getAll } from "../../api/client";
import type { Defect } from "../../api/defects";
import type { PastVersion } from "../../api/files";
import { usePolling, useResource } from "../../api/resource";
import type { SheetDetail } from "../../api/types";
import { useKeys } from "../../components/keys";
import { LongList } from "../../components/LongList";
import { _ } from "../../i18n";
import type { Review } from "../review";
import { DefectRow, searchText } from "./DefectRow";
import { Drawing } from "./Drawing";
import { DefectMarks, showDefect } from "./marks";
import { Thread } from "./Thread";
import { Versions } from "./Versions";
import { isSettled } from "./words";

const POLL_MS = 5000;

interface Props {
  review: Review;
  sheet: SheetDetail;
  onChange: () => Promise<void>;
  children: ComponentChildren;
}

export function SheetDefects({ review, sheet, onChange, children }: Props): VNode {
  const { map, project, delivery } = review;
  const path = `sheet-versions/${sheet.id}/`;
  const revision = `${sheet.current} ${sheet.status} ${sheet.open_major_defects}`;
  const { value: all, reload } = useResource<Defect[]>(getAll, `${path}defects/`, revision);
  const versions = useResource<PastVersion[]>(getAll, `${path}versions/`, revision);
  const [drawing, setDrawing] = useState(false);
  const [activeId, setActiveId] = useState<number>();
  usePolling(reload, POLL_MS);
  // The sheet may come again in another delivery, which this one's page would not hear of.
  usePolling(versions.reload, POLL_MS);
  const outdated = sheet.current && versions.value?.some(({ number }) => number > sheet.number);
  useEffect(() => void (outdated && onChange()), [outdated]);

  const marks = project.rights.includes("review") && sheet.current && !delivery.signed_off;
  const begin = (): void => {
    setActiveId(undefined);
    setDrawing(true);
  };
  useKeys({ d: marks && [_("Mark a defect"), begin] });

  const defects = useMemo(
    () => (all ?? []).toSorted((a, b) => Number(isSettled(a)) - Number(isSettled(b))),
    [all],
  );
  const drawn = useMemo(
    () => defects.filter((each) => !isSettled(each) || each.id === activeId),
    [defects, activeId],
  );
  const changed = async (): Promise<void> => void (await Promise.all([reload(), onChange()]));
  function pick(id: number | undefined): void {
    setActiveId(id);
    const defect = defects.find((each) => each.id === id);
    if (defect) showDefect(map, defect);
  }

  // On the version under review, it must not push the checks out of sight.
  const history = versions.value && versions.value.length > 1 && (
    <Versions versions={versions.value} shownId={sheet.id} />
  );
  const left = defects.filter((each) => !isSettled(each)).length;
  return (
    <>
      {drawn.length > 0 && (
        <DefectMarks
          map={map}
          defects={drawn}
          activeId={activeId}
          onPick={drawing ? undefined : setActiveId}
        />
      )}
      {(marks || defects.length > 0) && (
        <section aria-label={_("Defects")}>
          <div class="spread">
            <h2>{left ? _("Defects not closed: %(n)s", { n: left }) : _("Defects")}</h2>
            {marks && !drawing && (
              <button type="button" onClick={begin}>
                {_("Mark a defect")} <kbd>D</kbd>
              </button>
            )}
          </div>
          {marks && drawing && (
            <Drawing map={map} sheet={sheet} onSaved={changed} onClose={() => setDrawing(false)} />
          )}
          <LongList
            label={_("Defects")}
            items={defects}
            nameOf={searchText}
            row={(defect) => (
              <DefectRow key={defect.id} defect={defect} active={defect.id === activeId} onPick={pick}>
                <Thread listed={defect} onChange={changed} />
              </DefectRow>
            )}
          />
        </section>
      )}
      {!sheet.current && history}
      {children}
      {sheet.current && history}
    </>
  );
}
