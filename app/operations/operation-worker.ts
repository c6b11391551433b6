import { expose, transfer } from "comlink";
import { type Crossing, searchChange } from "../../src/analysis/topology/crossings.ts";
import type { Arena } from "../../src/arena/arena.ts";
import { type Change, changeBytes, withoutPath } from "../../src/edit/change.ts";
import { FluxelIndex } from "../../src/geometry/fluxel-index.ts";
import { throttled } from "../worker/progress.ts";
import { workFor } from "../worker/work-in-slices.ts";
import { OPERATIONS, type OperationName } from "./catalogue.ts";
import { type Made, type Order, unpacked } from "./order.ts";

/** A quick guard is waited for, so that the edit and its verdict come together. */
const HEAD_START_MS = 500;
/** The guard of a larger change is never quick. */
const MOST_BYTES_WAITED_FOR = 8_000_000;

const jobs = {
  /** Hands over the change as soon as it is made, and then finds its crossings. */
  async operate<Name extends OperationName>(
    arena: Arena,
    order: Order<Name>,
    onMade: (made: Made) => void,
    onProgress: (fraction: number) => void,
  ): Promise<Crossing[]> {
    const { name, values, mostCrossings } = unpacked(order);
    const change: Change = OPERATIONS[name].apply(arena, ...values);
    const search = searchChange(new FluxelIndex(arena), change, mostCrossings);
    let step = workFor(search, changeBytes(change) > MOST_BYTES_WAITED_FOR ? 0 : HEAD_START_MS);
    // The page gets a copy, since the search still reads the change.
    const copy = structuredClone(withoutPath(change));
    const buffers = copy.patches.flatMap(({ rows, before, after }) => [rows.buffer, before.buffer, after.buffer]);
    await onMade(transfer({ change: copy, crossings: step.done ? step.value : null }, buffers));
    for (const tell = throttled(onProgress); !step.done; step = search.next()) tell(step.value);
    return step.value;
  },
};

export type OperationJobs = typeof jobs;

expose(jobs);
