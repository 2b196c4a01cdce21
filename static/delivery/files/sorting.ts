/** Telling dropped files apart: sheets with their sidecars, and tables of points. */
const SIDECAR = /\.(tfw|tifw|tiffw|jgw|jpgw|jpw|pgw|pngw|j2w|wld|prj|aux\.xml|msk)$/i;
const TABLE = /\.(csv|tsv|txt|xlsx|xls|ods|gpkg|geojson)$/i;
// What an operating system or a GIS leaves in a folder.
const LITTER = /^\.|^thumbs\.db$|^desktop\.ini$|\.ovr$/i;

export interface Sorted {
  sheets: { file: File; sidecars: File[] }[];
  tables: File[];
  strays: File[];
}

export const stemOf = (file: File): string => file.name.replace(/\.[^.]*$/, "");

export function sortFiles(dropped: File[]): Sorted {
  const files = dropped.filter((file) => !LITTER.test(file.name));
  const sheets = files
    .filter((file) => !SIDECAR.test(file.name) && !TABLE.test(file.name))
    .map((file) => ({ file, sidecars: [] as File[] }));
  const byName = new Map(
    sheets.flatMap((sheet) =>
      [sheet.file.name, stemOf(sheet.file)].map((name) => [name.toLowerCase(), sheet]),
    ),
  );
  const strays: File[] = [];
  for (const file of files.filter((each) => SIDECAR.test(each.name))) {
    (byName.get(file.name.replace(SIDECAR, "").toLowerCase())?.sidecars ?? strays).push(file);
  }
  return { sheets, tables: files.filter((file) => TABLE.test(file.name)), strays };
}

/** The dropped files, with everything inside dropped folders. */
export async function filesIn(transfer: DataTransfer): Promise<File[]> {
  const entries = [...transfer.items].map((item) => item.webkitGetAsEntry());
  if (!entries.some((entry) => entry?.isDirectory)) return [...transfer.files];
  return (await Promise.all(entries.map(filesUnder))).flat();
}

async function filesUnder(entry: FileSystemEntry | null): Promise<File[]> {
  if (!entry) return [];
  if (entry.isFile)
    return [await new Promise<File>((done, fail) => (entry as FileSystemFileEntry).file(done, fail))];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((done, fail) => reader.readEntries(done, fail));
    if (!batch.length) return files;
    for (const each of batch) files.push(...(await filesUnder(each)));
  }
}
