import { createHash } from "node:crypto";
import { EventEmitter } from "node:events";
import { basename } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { LIMITS } from "../../format/limits.ts";
import { naturalOrder } from "../../series/names.ts";
import { type FileStamp, listFolder, looksWhole, readStamp, readWhole } from "./disk.ts";

export type ServedPath = { kind: "file" | "folder"; path: string } | { kind: "bytes"; path: string; bytes: Uint8Array };

/** In milliseconds: how often to look, and how long a file must rest if it looks whole, and if it does not. */
const TIMING = { poll: 400, settle: 700, patience: 30_000 };

interface Entry {
  path: string;
  bytes?: Uint8Array;
  /** The last state seen, null while the file is missing, and since when it has been so. */
  seen: FileStamp | null;
  since: number;
  looksWhole?: boolean;
  announced?: FileStamp;
}

const urlOf = (path: string): string => `served/file/${createHash("sha256").update(path).digest("hex").slice(0, 24)}`;

/** The files on offer. It polls, since change notices do not cross NFS, and emits "change" when the list differs. */
export class Catalogue extends EventEmitter {
  /** The list as JSON. */
  listing = "";
  private readonly entries = new Map<string, Entry>();
  private readonly sources: readonly ServedPath[];
  private readonly watch: boolean;
  private readonly timing: typeof TIMING;
  private isStopped = false;

  constructor(sources: readonly ServedPath[], watch: boolean, timing = TIMING) {
    super();
    this.setMaxListeners(0);
    this.sources = sources;
    this.watch = watch;
    this.timing = timing;
    for (const source of sources) {
      if (source.kind !== "bytes") continue;
      const { path, bytes } = source;
      const announced = { size: bytes.length, modified: 0, revision: `${Date.now()}` };
      this.entries.set(urlOf(path), { path, bytes, seen: announced, since: 0, announced });
    }
  }

  async start(): Promise<void> {
    await this.scan();
    if (this.watch) void this.follow();
  }

  stop(): void {
    this.isStopped = true;
  }

  /** A file's bytes, or the HTTP status that says why not. While it is being rewritten, this waits for it to settle. */
  async read(url: string): Promise<Uint8Array | 404 | 413 | 503> {
    const deadline = Date.now() + 2 * this.timing.patience;
    do {
      const entry = this.entries.get(url);
      if (!entry?.announced) return 404;
      if (entry.bytes) return entry.bytes;
      if (entry.announced.size > LIMITS.bytes) return 413;
      if (!this.watch) return (await readWhole(entry.path))?.bytes ?? 404;
      const { revision } = entry.announced;
      const read = entry.seen?.revision === revision ? await readWhole(entry.path) : null;
      if (read?.revision === revision) return read.bytes;
      await sleep(this.timing.poll);
    } while (Date.now() < deadline && !this.isStopped);
    return 503;
  }

  private async follow(): Promise<void> {
    while (!this.isStopped) {
      await sleep(this.timing.poll, undefined, { ref: false });
      await this.scan();
    }
  }

  private async scan(): Promise<void> {
    for (const { kind, path } of this.sources) {
      if (kind === "bytes") continue;
      for (const found of kind === "file" ? [path] : await listFolder(path).catch(() => [])) {
        const url = urlOf(found);
        if (!this.entries.has(url)) this.entries.set(url, { path: found, seen: null, since: 0 });
      }
    }
    for (const [url, entry] of this.entries) if (!entry.bytes) await this.look(url, entry);

    const files = [...this.entries]
      .sort(([, a], [, b]) => naturalOrder(basename(a.path), basename(b.path)) || naturalOrder(a.path, b.path))
      .flatMap(([url, { path, announced }]) =>
        announced ? { name: basename(path), url, size: announced.size, revision: announced.revision } : [],
      );
    const listing = JSON.stringify({ version: 1, watch: this.watch, files });
    if (listing === this.listing) return;
    this.listing = listing;
    this.emit("change");
  }

  private async look(url: string, entry: Entry): Promise<void> {
    const seen = await readStamp(entry.path);
    const now = Date.now();
    if (seen?.revision !== entry.seen?.revision) {
      // Only at the start is the file's own time trusted: a file server's clock may differ from this one.
      entry.since = seen && this.listing === "" ? Math.min(now, seen.modified) : now;
      entry.seen = seen;
      entry.looksWhole = undefined;
    }
    const quiet = this.watch ? now - entry.since : Infinity;
    if (quiet < this.timing.settle) return;
    if (!seen) this.entries.delete(url);
    else if (quiet >= this.timing.patience) entry.announced = seen;
    else {
      entry.looksWhole ??= (await looksWhole(entry.path)) && (await readStamp(entry.path))?.revision === seen.revision;
      if (entry.looksWhole) entry.announced = seen;
    }
  }
}
