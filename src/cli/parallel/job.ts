import { CommandError } from "../failure.ts";

/** Work to be done once for each file. Its module exports it as `fileJob`, which is how other threads find it. */
export interface FileJob<Options, Result> {
  /** The module's `import.meta.url`. */
  url: string;
  /** Options and results are copied between threads, so they are plain data. Only the caller should print. */
  run: (file: string, options: Options, index: number) => Promise<Result>;
}

/** What came of one file: a result, or the message of the CommandError that the job threw. */
export type Outcome<Result> = { index: number; file: string } & ({ result: Result } | { failure: string });

export async function runJob<Options, Result>(
  job: FileJob<Options, Result>,
  files: readonly string[],
  options: Options,
  index: number,
): Promise<Outcome<Result>> {
  const file = files[index];
  try {
    return { index, file, result: await job.run(file, options, index) };
  } catch (error) {
    if (error instanceof CommandError) return { index, file, failure: error.message };
    throw error;
  }
}
