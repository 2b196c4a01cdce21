/** A delivery's points with what reviewers said of them. After a change only its point is loaded again. */

import { useCallback, useEffect, useMemo, useRef, useState } from "preact/hooks";
import { get, getAll } from "../../api/client";
import { withQuery } from "../../api/listing";
import type { Accuracy, CheckPoint, Measurement, Unidentifiable } from "../../api/points";
import { usePolling, useResource } from "../../api/resource";
import type { Sheet } from "../../api/types";
import { showNotice } from "../../components/Notice";
import { getUnlessBlank } from "../../map/inView";
import type { Review } from "../review";

const COLLEAGUES_MS = 120_000;
const WHILE_WORKING_MS = 300;

export interface Evidence {
  points: CheckPoint[];
  marks: Measurement[];
  findings: Unidentifiable[];
}

export interface Survey extends Evidence {
  reload: () => Promise<void>;
  reloadPoint: (id: number) => Promise<void>;
}

async function ofDelivery(project: number, base: string): Promise<Evidence> {
  const [points, marks, findings] = await Promise.all([
    getAll<CheckPoint>(`projects/${project}/points/`),
    getAll<Measurement>(`${base}measurements/`),
    getAll<Unidentifiable>(`${base}unidentifiable/`),
  ]);
  return { points, marks, findings };
}

async function ofSheet(id: number): Promise<Evidence> {
  type Features = { points: { id: number; properties: Omit<CheckPoint, "id"> }[] };
  const near = await get<Omit<Evidence, "points"> & Features>(`sheet-versions/${id}/points/`);
  return { ...near, points: near.points.map((point) => ({ id: point.id, ...point.properties })) };
}

/** With a `sheetId`, only the points near that sheet. */
export function useSurvey({ project, delivery }: Review, sheetId: number | undefined): Survey | undefined {
  const [evidence, setEvidence] = useState<Evidence>();
  // Answers overtake each other: each point keeps what the latest request said of it.
  const turns = useRef({ asked: 0, all: 0, points: new Map<number, number>() }).current;
  const base = `deliveries/${delivery.id}/`;

  const reload = useCallback(async () => {
    const turn = ++turns.asked;
    try {
      const all = await (sheetId ? ofSheet(sheetId) : ofDelivery(project.id, base));
      if (turn < turns.all) return;
      turns.all = turn;
      const newer = (id: number): boolean => (turns.points.get(id) ?? 0) > turn;
      setEvidence((last) => merged(all, last, newer));
    } catch (error) {
      showNotice(error);
    }
  }, [project.id, base, sheetId]);

  async function reloadPoint(id: number): Promise<void> {
    const turn = ++turns.asked;
    const [point, marks, findings] = await Promise.all([
      get<CheckPoint>(`points/${id}/`),
      get<{ results: Measurement[] }>(`${base}measurements/?point=${id}`),
      get<{ results: Unidentifiable[] }>(`${base}unidentifiable/?point=${id}`),
    ]);
    if (turn < Math.max(turns.all, turns.points.get(id) ?? 0)) return;
    turns.points.set(id, turn);
    const fresh = { points: [point], marks: marks.results, findings: findings.results };
    setEvidence((last) => last && merged(last, fresh, (each) => each === id));
  }

  useEffect(() => void reload(), [reload, delivery.imagery_revision, project.blind_measurement]);
  usePolling(reload, COLLEAGUES_MS);
  return evidence && { ...evidence, reload, reloadPoint };
}

/** `most`, but with the chosen points as `some` has them. */
function merged(most: Evidence, some: Evidence | undefined, chosen: (point: number) => boolean): Evidence {
  const mix = <T>(first: T[], second: T[] | undefined, pointOf: (item: T) => number): T[] => [
    ...first.filter((item) => !chosen(pointOf(item))),
    ...(second ?? []).filter((item) => chosen(pointOf(item))),
  ];
  return {
    points: mix(most.points, some?.points, (point) => point.id).sort((a, b) => a.id - b.id),
    marks: mix(most.marks, some?.marks, (mark) => mark.point),
    findings: mix(most.findings, some?.findings, (finding) => finding.point),
  };
}

/** A small delivery's sheets are all at hand. Of a large one, those that these points may lie on. */
export function usePointSheets(
  review: Review,
  sheet: number | undefined,
  survey: Survey | undefined,
): Sheet[] | undefined {
  const { delivery, index } = review;
  const path =
    index.blocks.length && survey ? withQuery(`deliveries/${delivery.id}/point-sheets/`, { sheet }) : "";
  const places = useMemo(
    () => path && JSON.stringify(survey?.points.map(({ search }) => search)),
    [path, survey?.points],
  );
  const loaded = useResource(getUnlessBlank<Sheet[]>, path, delivery.imagery_revision + places).value;
  return index.blocks.length ? loaded : index.sheets;
}

/** Refreshing the workspace loads the sheet index, which is too much for each click. It follows on leaving. */
export function useAccuracy(review: Review): [Accuracy, () => Promise<void>] {
  const { statistics, checks, pending } = review.accuracy;
  const revision = JSON.stringify([statistics, checks, pending]);
  const own = useResource<Accuracy>(get, `deliveries/${review.delivery.id}/accuracy/`, revision);
  usePolling(own.reload, own.value?.pending ? WHILE_WORKING_MS : COLLEAGUES_MS);
  useEffect(() => () => void review.refresh(), []);
  return [own.value ?? review.accuracy, own.reload];
}
