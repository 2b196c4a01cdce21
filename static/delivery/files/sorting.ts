/** Putting chosen files into the groups, and the order, in which they are handed in. */
const SIDECAR = /\.(tfw|tiff?w|jgw|jpe?gw|jpw|pgw|pngw|j2w|jp2w|wld|prj|aux\.xml|msk)$/i;
const IMAGE = /\.(g?tiff?|jpe?g|jp2|j2k|png)$/i;
const TIFF = /\.g?tiff?$/i;
const ARCHIVE = /\.zip$/i;
const HIDDEN = /(^|\/)(\.|__MACOSX\/)/;

export interface Chosen {
  file: File;
  /** Within the folder that was chosen, or just the name. */
  path: string;
}

/** One file, and the sidecars that go in with it. */
export interface Group extends Chosen {
  sidecars: Chosen[];
  /** Another image of this choice has the same sheet name. */
  twin: boolean;
}

const withoutEnding = (path: string): string => path.replace(/\.[^./]*$/, "");
const key = (path: string): string => path.normalize().toLowerCase();

/** Sheets first: their footprints settle a table's axis order, and checksum lists verify them. */
function rank({ path }: Chosen): number {
  const found = [TIFF, IMAGE, ARCHIVE, SIDECAR].findIndex((ending) => ending.test(path));
  return found < 0 ? 4 : found;
}

export function groupsOf(chosen: Chosen[]): Group[] {
  const groups: Group[] = [];
  const images = new Map<string, Group>();
  const names = new Set<string>();
  for (const each of chosen.filter(({ path }) => !HIDDEN.test(path)).sort((a, b) => rank(a) - rank(b))) {
    const owner = SIDECAR.test(each.path) && images.get(key(each.path.replace(SIDECAR, "")));
    if (owner) {
      owner.sidecars.push(each);
      continue;
    }
    const group = { ...each, sidecars: [], twin: false };
    groups.push(group);
    if (!IMAGE.test(each.path)) continue;
    const name = withoutEnding(each.file.name).normalize();
    group.twin = names.has(name);
    names.add(name);
    images.set(key(each.path), group);
    if (!images.has(key(withoutEnding(each.path)))) images.set(key(withoutEnding(each.path)), group);
  }
  return groups;
}

export const chosenOf = (files: Iterable<File>): Chosen[] =>
  [...files].map((file) => ({ file, path: file.webkitRelativePath || file.name }));

/** The dropped files, with everything inside dropped folders. */
export async function droppedIn(transfer: DataTransfer): Promise<Chosen[]> {
  const entries = [...transfer.items].map((item) => item.webkitGetAsEntry());
  if (!entries.some((entry) => entry?.isDirectory)) return chosenOf(transfer.files);
  return (await Promise.all(entries.map(filesUnder))).flat();
}

async function filesUnder(entry: FileSystemEntry | null): Promise<Chosen[]> {
  if (!entry) return [];
  if (entry.isFile) {
    const file = await new Promise<File>((done, fail) => (entry as FileSystemFileEntry).file(done, fail));
    return [{ file, path: entry.fullPath.slice(1) }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: Chosen[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((done, fail) => reader.readEntries(done, fail));
    if (!batch.length) return files;
    for (const each of batch) files.push(...(await filesUnder(each)));
  }
}
