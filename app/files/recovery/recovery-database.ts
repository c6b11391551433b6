import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import type { Change } from "../../../src/edit/change.ts";
import type { Pose } from "../../scene/camera/camera.ts";
import { perPage } from "../../store/scope.ts";
import type { Frame } from "../../store/series.ts";
import { fromStored, type StoredStep, toStored } from "./stored-step.ts";

/** The layout of a safety copy and its steps. Every later release must open this version and those before it. */
export const RECOVERY_VERSION = 2;

export interface SafetyCopy {
  version: number;
  id: string;
  name: string;
  updatedAt: number;
  /** Counted in steps from the source: how many there are, how many are applied, and how many were at the last save. */
  length: number;
  position: number;
  savedAt: number | null;
  /** Where the camera stood. The first release stored neither this nor `served`, and ignores both. */
  pose?: Pose;
  /** The command line's file that Save writes to, and its revision as it was read or last saved. */
  served?: Frame["served"];
}

interface Schema extends DBSchema {
  works: { key: string; value: SafetyCopy };
  /** The file as it was opened, written once. */
  sources: { key: string; value: Blob };
  steps: { key: [id: string, step: number]; value: StoredStep };
}

const STORES = ["works", "sources", "steps"] as const;
const held = perPage((): { connection: Promise<IDBPDatabase<Schema>> | null } => ({ connection: null }));

function database(): Promise<IDBPDatabase<Schema>> {
  const page = held();
  const forget = (): void => {
    page.connection = null;
  };
  page.connection ??= openDB<Schema>("flux-arena", 1, {
    upgrade(made) {
      made.createObjectStore("works", { keyPath: "id" });
      made.createObjectStore("sources");
      made.createObjectStore("steps");
    },
    // Make way for a newer release in another tab.
    blocking: () => void page.connection?.then((open) => open.close()).then(forget),
    terminated: forget,
  });
  page.connection.catch(forget);
  return page.connection;
}

const stepsFrom = (id: string, first: number): IDBKeyRange => IDBKeyRange.bound([id, first], [id, Infinity]);

/**
 * One transaction, so that a killed tab leaves the safety copy as it was either before or after.
 * Gives false, and writes nothing, if the copy is no longer stored and `source` is not given.
 */
export async function storeSafetyCopy(
  copy: SafetyCopy,
  source: Blob | null,
  steps: Map<number, Change>,
): Promise<boolean> {
  const stored = new Map<number, StoredStep>();
  for (const [number, change] of steps) stored.set(number, await toStored(change));
  const transaction = (await database()).transaction(STORES, "readwrite");
  const write = async (): Promise<boolean> => {
    if (source) await transaction.objectStore("sources").put(source, copy.id);
    else if (!(await transaction.objectStore("sources").getKey(copy.id))) return false;
    for (const [number, step] of stored) await transaction.objectStore("steps").put(step, [copy.id, number]);
    await transaction.objectStore("steps").delete(stepsFrom(copy.id, copy.length));
    await transaction.objectStore("works").put(copy);
    return true;
  };
  const writing = write();
  // A failed request aborts the transaction by itself, but one that throws would leave the earlier ones to commit.
  writing.catch(() => transaction.abort()).catch(() => {});
  const [written] = await Promise.allSettled([writing, transaction.done]);
  if (written.status === "rejected") throw transaction.error ?? written.reason;
  await transaction.done;
  return written.value;
}

export const safetyCopies = async (): Promise<SafetyCopy[]> => (await database()).getAll("works");

export async function loadStored(id: string): Promise<{ copy?: SafetyCopy; source?: Blob; steps: Change[] }> {
  const transaction = (await database()).transaction(STORES);
  const [copy, source, steps] = await Promise.all([
    transaction.objectStore("works").get(id),
    transaction.objectStore("sources").get(id),
    transaction.objectStore("steps").getAll(stepsFrom(id, 0)),
  ]);
  return { copy, source, steps: await Promise.all(steps.map(fromStored)) };
}

export async function deleteStored(id: string): Promise<void> {
  const transaction = (await database()).transaction(STORES, "readwrite");
  await Promise.all([
    transaction.objectStore("works").delete(id),
    transaction.objectStore("sources").delete(id),
    transaction.objectStore("steps").delete(stepsFrom(id, 0)),
    transaction.done,
  ]);
}
