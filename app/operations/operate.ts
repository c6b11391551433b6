import { proxy, transfer } from "comlink";
import type { Arena } from "../../src/arena/arena.ts";
import { reserveInSteps } from "../../src/arena/columns.ts";
import { type Change, isEmptyChange, writeChange } from "../../src/edit/change.ts";
import { currentArena } from "../store/document.ts";
import { MOST_CROSSINGS } from "../store/guard.ts";
import { land, perform, readyToEdit, tellRefusal } from "../store/history.ts";
import type { CrossingSearch } from "../store/late-guard.ts";
import { notify, type TaskControl } from "../store/page/notices.ts";
import { usePreferences } from "../store/page/preferences.ts";
import { whilePending } from "../store/pending-edit.ts";
import { copyInSlices } from "../worker/copy-in-slices.ts";
import { workInSlices } from "../worker/work-in-slices.ts";
import { workerPool } from "../worker/worker-pool.ts";
import { type ArgumentsOf, OPERATIONS, type OperationName, type ResultOf } from "./catalogue.ts";
import { MOST_COST_ON_PAGE } from "./cost.ts";
import type { OperationJobs } from "./operation-worker.ts";
// It loads with the workspace and not when first needed, so that editing still works once the server has stopped.
import OperationWorker from "./operation-worker.ts?worker&inline";
import { type Made, type Order, packed } from "./order.ts";

const workers = workerPool<OperationJobs>(async () => ({ default: OperationWorker }));

interface Ready {
  change: Change;
  search: CrossingSearch;
}

/** Has a worker make the change on a copy of the arena. The worker goes on to guard it. */
async function orderFromWorker<Name extends OperationName>(
  arena: Arena,
  order: Order<Name>,
  { signal }: TaskControl,
): Promise<Ready> {
  const { copy, buffers } = await copyInSlices(arena, signal);
  const guardStopped = new AbortController();
  let guarding: TaskControl | undefined;
  return new Promise((resolve, reject) => {
    const finish = (task: TaskControl): typeof found => {
      guarding = task;
      task.signal.addEventListener("abort", () => guardStopped.abort());
      return found;
    };
    const onMade = ({ change, crossings }: Made): void =>
      resolve({ change, search: { within: () => crossings, finish } });
    const onProgress = (fraction: number): void => guarding?.progress(fraction);
    const found = workers.run(AbortSignal.any([signal, guardStopped.signal]), (jobs) =>
      jobs.operate(transfer(copy, buffers), packed(order) as Order, proxy(onMade), proxy(onProgress)),
    );
    found.catch(reject);
  });
}

async function operateInWorker<Name extends OperationName>(arena: Arena, order: Order<Name>): Promise<Change | null> {
  if (!readyToEdit()) return null;
  const make = async (task: TaskControl): Promise<Ready | null> => {
    const ready = await orderFromWorker(arena, order, task).catch(tellRefusal);
    for (const { table, after } of ready?.change.counts ?? []) {
      await workInSlices(reserveInSteps(arena[table], after), { signal: task.signal });
    }
    return ready;
  };
  return whilePending(OPERATIONS[order.name].doing, make, ({ change, search }) => {
    writeChange(arena, change);
    return land(change, search);
  });
}

/**
 * `perform` for an operation of any size. A small one lands before this returns; a large one is made in a worker,
 * behind a progress bar. Gives null if it was refused, blocked or cancelled.
 */
export async function operate<Name extends OperationName>(
  name: Name,
  ...values: ArgumentsOf<Name>
): Promise<ResultOf<Name> | null> {
  const arena = currentArena();
  const { apply, cost } = OPERATIONS[name];
  if (cost(arena, values) <= MOST_COST_ON_PAGE) return perform(() => apply(arena, ...values));
  const mostCrossings = usePreferences.getState().guard === "off" ? 0 : MOST_CROSSINGS;
  return operateInWorker(arena, { name, values, mostCrossings }) as Promise<ResultOf<Name> | null>;
}

/** A command that quietly did nothing would look broken. */
export function sayIfUnchanged(change: Change | null): void {
  if (change && isEmptyChange(change)) notify("info", "That changes nothing here.", { topic: "edit" });
}
