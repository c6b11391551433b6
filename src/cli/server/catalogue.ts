import { createHash } from "node:crypto";
import { EventEmitter } from "node:events";
import { basename } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { startOfFile } from "../../files/file-start.ts";
import type { ListedFile } from "../../files/served-protocol.ts";
import { LIMITS } from "../../format/limits.ts";
import { naturalOrder } from "../../series/names.ts";
import { type FileContent, type FileStamp, listFolder, looksWhole, readStamp, readStart, readWhole } from "./disk.ts";
import { noSuchFile, Refusal, tooLarge } from "./refusal.ts";

export type ServedPath = { kind: "file" | "folder"; path: string } | { kind: "bytes"; path: string; bytes: Uint8Array };

/** In milliseconds: how often to look, and how long a file must rest if it looks whole, and if it does not. */
const TIMING = { poll: 400, settle: 700, patience: 30_000 };

interface Entry {
  path: string;
  /** The content of a pipe. */
  bytes?: Uint8Array;
  /** The last state seen, null while the file is missing, and since when it has been so. */
  seen: FileStamp | null;
  since: number;
  looksWhole?: boolean;
  /** The state that the list shows. */
  announced?: FileStamp;
  start?: string;
}

const urlOf = (path: string): string => `served/file/${createHash("sha256").update(path).digest("hex").slice(0, 24)}`;

function listed({ path, start, bytes }: Entry, { size, revision }: FileStamp): ListedFile {
  return { name: basename(path), url: urlOf(path), size, revision, start, piped: bytes && true };
}

/** The files on offer. It polls, since change notices do not cross NFS, and emits "change" when the list differs. */
export class Catalogue extends EventEmitter {
  files: ListedFile[] = [];
  serial = Date.now();
  readonly watch: boolean;
  private readonly entries = new Map<string, Entry>();
  /** The path of every file that has been listed. One that has gone from disk can still be saved again. */
  private readonly paths = new Map<string, string>();
  private readonly sources: readonly ServedPath[];
  private readonly namedFiles: Set<string>;
  private readonly timing: typeof TIMING;
  private isStopped = false;

  constructor(sources: readonly ServedPath[], watch: boolean, timing = TIMING) {
    super();
    this.setMaxListeners(0);
    this.sources = sources;
    this.namedFiles = new Set(sources.flatMap(({ kind, path }) => (kind === "file" ? path : [])));
    this.watch = watch;
    this.timing = timing;
    for (const source of sources) {
      if (source.kind !== "bytes") continue;
      const { path, bytes } = source;
      const announced = { size: bytes.length, modified: 0, revision: `${Date.now()}` };
      this.entries.set(urlOf(path), { path, bytes, seen: announced, since: 0, announced, start: startOfFile(bytes) });
    }
  }

  async start(): Promise<void> {
    await this.scan({ isFirst: true });
    if (this.watch) void this.follow();
  }

  stop(): void {
    this.isStopped = true;
  }

  /** The path of a listed file, and whether it was named by itself and not found in a folder. */
  locate(url: string): { path: string; isNamed: boolean } {
    if (this.entries.get(url)?.bytes) throw new Refusal(409, "This came through a pipe, so it has no file to save to.");
    const path = this.paths.get(url);
    if (path === undefined) throw noSuchFile();
    return { path, isNamed: this.namedFiles.has(path) };
  }

  /** Lists a file that the server itself has written. It is known to be whole, so it need not rest. */
  announceSaved(path: string, stamp: FileStamp): ListedFile {
    const url = urlOf(path);
    const start = this.entries.get(url)?.start;
    const entry = { path, start, seen: stamp, since: Date.now(), looksWhole: true, announced: stamp };
    this.entries.set(url, entry);
    this.publish();
    return listed(entry, stamp);
  }

  /** While a file is being rewritten, this waits for it to settle. */
  async read(url: string): Promise<FileContent> {
    const deadline = Date.now() + 2 * this.timing.patience;
    do {
      const entry = this.entries.get(url);
      if (!entry?.announced) throw noSuchFile();
      const { revision, size } = entry.announced;
      if (entry.bytes) return { bytes: entry.bytes, revision };
      if (size > LIMITS.bytes) throw tooLarge();
      if (!this.watch) return (await readWhole(entry.path)) ?? Promise.reject(noSuchFile());
      const read = entry.seen?.revision === revision ? await readWhole(entry.path) : null;
      if (read?.revision === revision && read.isSteady) return read;
      await sleep(this.timing.poll);
    } while (Date.now() < deadline && !this.isStopped);
    throw new Refusal(503, "The file is still being written.");
  }

  private async follow(): Promise<void> {
    while (!this.isStopped) {
      await sleep(this.timing.poll, undefined, { ref: false });
      await this.scan({ isFirst: false });
    }
  }

  private async scan({ isFirst }: { isFirst: boolean }): Promise<void> {
    for (const { kind, path } of this.sources) {
      if (kind === "bytes") continue;
      for (const found of kind === "file" ? [path] : await listFolder(path).catch(() => [])) {
        const url = urlOf(found);
        if (!this.entries.has(url)) this.entries.set(url, { path: found, seen: null, since: 0 });
      }
    }
    for (const [url, entry] of this.entries) if (!entry.bytes) await this.look(url, entry, isFirst);
    this.publish();
  }

  private publish(): void {
    const entries = [...this.entries.values()].sort(
      (a, b) => naturalOrder(basename(a.path), basename(b.path)) || naturalOrder(a.path, b.path),
    );
    const files = entries.flatMap((entry) => (entry.announced ? listed(entry, entry.announced) : []));
    if (JSON.stringify(files) === JSON.stringify(this.files)) return;
    for (const [url, { path, announced }] of this.entries) if (announced) this.paths.set(url, path);
    this.files = files;
    this.serial++;
    this.emit("change");
  }

  private async look(url: string, entry: Entry, isFirst: boolean): Promise<void> {
    const seen = await readStamp(entry.path);
    // A save has replaced the entry meanwhile, and knows better.
    if (this.entries.get(url) !== entry) return;
    const now = Date.now();
    if (seen?.revision !== entry.seen?.revision) {
      // Only at the start is the file's own time trusted: a file server's clock may differ from this one.
      entry.since = seen && isFirst ? Math.min(now, seen.modified) : now;
      entry.seen = seen;
      entry.looksWhole = undefined;
    }
    const quiet = this.watch ? now - entry.since : Infinity;
    if (quiet < this.timing.settle) return;
    if (!seen) return void this.entries.delete(url);
    if (entry.announced?.revision === seen.revision) return;
    if (quiet < this.timing.patience) {
      entry.looksWhole ??= (await looksWhole(entry.path)) && (await readStamp(entry.path))?.revision === seen.revision;
      if (!entry.looksWhole) return;
    }
    if (this.namedFiles.has(entry.path)) entry.start = await readStart(entry.path);
    entry.announced = seen;
  }
}
