/** Distances along a seam's line, whose parts count one after another. */
import type { SeamSummary } from "../../api/seams";
import type { Position } from "../../api/types";

interface Segment {
  part: number;
  start: number;
  size: number;
  from: Position;
  direction: Position;
}

export const distance = (a: Position, b: Position): number => Math.hypot(b[0] - a[0], b[1] - a[1]);

function placeOn({ start, size, from, direction }: Segment, along: number): Position {
  const run = Math.min(size, Math.max(0, along - start));
  return [from[0] + direction[0] * run, from[1] + direction[1] * run];
}

export class MeasuredLine {
  length = 0;
  private readonly segments: Segment[];

  constructor({ coordinates }: SeamSummary["line"]) {
    this.segments = coordinates.flatMap((points, part) =>
      points.slice(1).map((to, index) => {
        const from = points[index] ?? to;
        const [start, size] = [this.length, distance(from, to)];
        this.length += size;
        const direction: Position = [(to[0] - from[0]) / (size || 1), (to[1] - from[1]) / (size || 1)];
        return { part, start, size, from, direction };
      }),
    );
  }

  at(along: number): Position {
    const segment = this.segments.findLast((each) => each.start <= along);
    return segment ? placeOn(segment, along) : [0, 0];
  }

  /** How far along the line its nearest point lies. */
  locate(place: Position): number {
    const nearest = this.segments.map((segment) => {
      const { start, size, from, direction } = segment;
      const run = (place[0] - from[0]) * direction[0] + (place[1] - from[1]) * direction[1];
      const along = start + Math.min(size, Math.max(0, run));
      return { along, away: distance(placeOn(segment, along), place) };
    });
    return nearest.reduce((a, b) => (b.away < a.away ? b : a)).along;
  }

  /** One list of corners for each part that the stretch touches. */
  between(from: number, to: number): Position[][] {
    const parts = new Map<number, Position[]>();
    for (const segment of this.segments) {
      if (segment.start >= to || segment.start + segment.size <= from) continue;
      const corners = parts.get(segment.part) ?? [placeOn(segment, from)];
      corners.push(placeOn(segment, to));
      parts.set(segment.part, corners);
    }
    return [...parts.values()];
  }
}
