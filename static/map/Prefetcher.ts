/**
 * Tiles loaded ahead of their view.
 *
 * The browser's cache would ask the server about each tile again. These are shown after one such question
 * for a whole layer, so a lost right or a redelivered sheet still takes effect at once.
 */
import type ImageTile from "ol/ImageTile";

// About two screens of 4K with two layers each.
const MOST_TILES = 600;
// The newest are kept decoded too: one such screen, in 40 MB.
const MOST_DECODED = 160;
// Few, so that the view on the screen is served first.
const LANES = 2;
const NOT_MODIFIED = 304;

interface Download {
  png: Blob;
  etag: string;
}

export class Prefetcher {
  private waiting: string[] = [];
  private busyLanes = 0;
  private readonly downloads = new Map<string, Promise<Download | undefined>>();
  private readonly decoded = new Map<string, Promise<ImageBitmap | undefined>>();
  private readonly confirmations = new Map<string, Promise<boolean>>();

  /** The newest wish is served first. */
  add(urls: string[]): void {
    const wanted = [...new Set([...urls, ...this.waiting])];
    this.waiting = wanted.filter((url) => !this.downloads.has(url)).slice(0, MOST_TILES);
    while (this.busyLanes < LANES && this.waiting.length) void this.work();
  }

  /** Loads any tile, from here if it can. */
  async load(tile: ImageTile, url: string, layer: string): Promise<void> {
    const image = tile.getImage() as HTMLImageElement;
    this.waiting = this.waiting.filter((each) => each !== url);
    const download = await this.downloads.get(url);
    const [valid, picture] = download
      ? await Promise.all([
          this.confirm(url, layer, download.etag),
          this.decoded.get(url) ?? decode(download),
        ])
      : [];
    this.decoded.delete(url);
    if (valid && picture) {
      // OpenLayers draws any canvas image source, though its types name fewer.
      tile.setImage(picture as unknown as HTMLImageElement);
    } else {
      this.downloads.delete(url);
      image.src = url;
    }
  }

  /** Call it once a view is complete: the next one must ask again. */
  forgetConfirmations(): void {
    this.confirmations.clear();
  }

  private confirm(url: string, layer: string, etag: string): Promise<boolean> {
    const key = `${layer} ${etag}`;
    const answer =
      this.confirmations.get(key) ??
      fetch(url, { method: "HEAD", cache: "no-store", headers: { "If-None-Match": etag } }).then(
        (response) => response.status === NOT_MODIFIED,
        () => false,
      );
    this.confirmations.set(key, answer);
    return answer;
  }

  private async work(): Promise<void> {
    this.busyLanes++;
    for (let url = this.waiting.shift(); url; url = this.waiting.shift()) {
      const download = downloaded(url).catch(() => undefined);
      this.downloads.set(url, download);
      keepNewest(this.downloads, MOST_TILES);
      this.decoded.set(
        url,
        download.then((done) => done && decode(done)),
      );
      keepNewest(this.decoded, MOST_DECODED);
      await download;
    }
    this.busyLanes--;
  }
}

function keepNewest(kept: Map<string, unknown>, most: number): void {
  const [oldest = ""] = kept.keys();
  if (kept.size > most) kept.delete(oldest);
}

const decode = ({ png }: Download): Promise<ImageBitmap | undefined> =>
  createImageBitmap(png).catch(() => undefined);

async function downloaded(url: string): Promise<Download | undefined> {
  const response = await fetch(url, { priority: "low" });
  const etag = response.headers.get("ETag");
  return response.ok && etag ? { png: await response.blob(), etag } : undefined;
}
