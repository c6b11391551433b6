// Takes comlink's place in unit tests. Arguments are copied, as they are on their way to a real worker.
let exposed: unknown;
let loading = Promise.resolve();

export function expose(jobs) {
  exposed = jobs;
}

export const proxy = (value) => value;
export const transfer = (value) => value;

/** Scripts load one at a time, so that each gets the jobs that it exposed. */
export function workerClassOf(loadScript) {
  const workerClass = loading.then(loadScript).then(() => {
    const jobs = exposed;
    return class extends EventTarget {
      jobs = jobs;
      terminate() {}
    };
  });
  loading = workerClass;
  return workerClass;
}

export function wrap({ jobs }) {
  const copy = (value) => (typeof value === "function" ? value : structuredClone(value));
  const call =
    (job) =>
    async (...values) => {
      const copies = values.map(copy);
      await new Promise((later) => setImmediate(later));
      return job(...copies);
    };
  return Object.fromEntries(Object.entries(jobs).map(([name, job]) => [name, call(job)]));
}
