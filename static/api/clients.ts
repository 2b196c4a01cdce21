/** What the clients' viewer reads: as a member, or as the holder of a link. */

import { boot } from "../boot";
import type { PixelGrid } from "../map/pixelGrid";
import { sheetsAt } from "../map/sheetIndex";
import { getAll } from "./client";
import { withQuery } from "./listing";
import type { Bounds, Outline, Position } from "./types";

export interface AcceptedSheet extends Outline {
  flown_from: string | null;
  flown_to: string | null;
  accuracy: { rmse_m: number; check_points: number; provisional: boolean } | null;
  files: string[];
  size_bytes: number;
  published: boolean;
}

export interface Mosaic {
  project: number;
  project_name: string;
  year: number | null;
  layer: string;
  revision: string;
  bounds: Bounds | null;
  grid: PixelGrid | null;
  downloads: boolean;
}

export interface ShareLink {
  id: number;
  name: string;
  made_by: string;
  downloads: boolean;
  state: "active" | "revoked" | "expired" | "maker_left";
  expires_at: string;
}

export interface NewLink extends ShareLink {
  addresses: Record<"viewer" | "wms" | "wmts" | "xyz" | "stac", string>;
}

export const viewer = boot as typeof boot & { token?: string; cutoutLimit: { pixels: number; side: number } };

export const pathOf = (project = boot.project): string =>
  viewer.token ? `shared/${viewer.token}/` : `projects/${project}/`;

export const sheetsPath = ({ project, year }: Pick<Mosaic, "project" | "year">): string =>
  `${pathOf(project)}${year ? `years/${year}/` : ""}accepted-sheets/`;

/** Where sheets overlap, the newest is drawn on top. */
export async function sheetAt(mosaic: Mosaic, place: Position): Promise<AcceptedSheet | undefined> {
  const near = await getAll<AcceptedSheet>(withQuery(sheetsPath(mosaic), { bbox: [...place, ...place] }));
  return sheetsAt(near, place).sort((a, b) => b.id - a.id)[0];
}
