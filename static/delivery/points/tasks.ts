/** The work of measuring: each point on each sheet that shows it. */
import { buffer } from "ol/extent";
import MultiPolygon from "ol/geom/MultiPolygon";
import RBush from "ol/structs/RBush";
import type { CheckPoint, Measurement, Unidentifiable } from "../../api/points";
import type { Position, Project, Sheet } from "../../api/types";
import { boot } from "../../boot";
import type { Evidence } from "./survey";

// Of a search circle's radius, as the server draws them.
const MOST_OFFSET = 0.6;

export interface Task {
  point: CheckPoint;
  /** None for a point that lies outside the delivery. */
  sheet: Sheet | undefined;
  marks: Measurement[];
  finding: Unidentifiable | undefined;
}

type Located = { easting: number | null; northing: number | null };

export const positionOf = ({ easting, northing }: Located): Position | undefined =>
  easting === null || northing === null ? undefined : [easting, northing];

export const centreOf = (point: CheckPoint, blind: boolean): Position =>
  (!blind && positionOf(point)) || [point.search.easting, point.search.northing];

export const ownMark = ({ marks }: Task): Measurement | undefined =>
  marks.find((mark) => mark.user === boot.user);

export const waits = (task: Task, secondOpinion: boolean): boolean =>
  Boolean(task.point.counts && task.sheet?.current && !task.finding) &&
  (secondOpinion ? !ownMark(task) : !task.marks.length);

/** Finds the sheets that may show a point, the likeliest first. It remembers, as most points never change. */
export function sheetFinder(sheets: Sheet[], project: Project): (point: CheckPoint) => Sheet[] {
  const index = new RBush<{ sheet: Sheet; shape?: MultiPolygon }>();
  const current = sheets.filter((sheet) => sheet.current);
  index.load(
    current.map((sheet) => sheet.bounds),
    current.map((sheet) => ({ sheet })),
  );
  const found = new WeakMap<CheckPoint, Sheet[]>();

  function find(point: CheckPoint): Sheet[] {
    const at = centreOf(point, false);
    const reachM = positionOf(point) ? 0 : point.search.radius_m * MOST_OFFSET;
    const reach = reachM / Math.min(...project.map.metres_per_unit);
    return index
      .getInExtent(buffer([...at, ...at], reach))
      .map((entry) => {
        entry.shape ??= new MultiPolygon(entry.sheet.outline.coordinates);
        const [easting = 0, northing = 0] = entry.shape.intersectsCoordinate(at)
          ? at
          : entry.shape.getClosestPoint(at);
        return { sheet: entry.sheet, distance: Math.hypot(easting - at[0], northing - at[1]) };
      })
      .filter(({ distance }) => distance <= reach)
      .sort((a, b) => a.distance - b.distance || a.sheet.id - b.sheet.id)
      .map(({ sheet }) => sheet);
  }
  return (point) => found.get(point) ?? found.set(point, find(point)).get(point) ?? [];
}

export function byPoint<T>(items: T[], pointOf: (item: T) => number): Map<number, T[]> {
  const groups = new Map<number, T[]>();
  for (const item of items) groups.set(pointOf(item), [...(groups.get(pointOf(item)) ?? []), item]);
  return groups;
}

export function tasksOf(evidence: Evidence, sheets: Sheet[], find: (point: CheckPoint) => Sheet[]): Task[] {
  const sheetById = new Map(sheets.map((sheet) => [sheet.id, sheet]));
  const marksOf = byPoint(evidence.marks, (mark) => mark.point);
  const findingsOf = byPoint(evidence.findings, (finding) => finding.point);
  return evidence.points.flatMap((point) => {
    const [marks, findings] = [marksOf.get(point.id) ?? [], findingsOf.get(point.id) ?? []];
    const answered = [...marks, ...findings].flatMap(({ version }) => sheetById.get(version) ?? []);
    const showing = [...new Set([...find(point), ...answered])];
    return (showing.length ? showing : [undefined]).map((sheet) => ({
      point,
      sheet,
      marks: marks.filter((mark) => mark.version === sheet?.id),
      finding: findings.find((finding) => finding.version === sheet?.id),
    }));
  });
}
