import { addReaches, isMuchWider, type Reaches, runawaysAmong, spanOf } from "../../../figure/arena/runaways.ts";
import { joinSurveys, narrowedTo, type Survey } from "../../../figure/arena/survey.ts";
import type { ShownMap } from "../../../sun/map/settings.ts";
import { FAILED } from "../../failure.ts";
import { runOnFiles } from "../../parallel/pool.ts";
import { tell } from "../../terminal.ts";
import { fileJob, planFor, type Result, type Run } from "./job.ts";

const MOST_NAMED = 5;

/** Runs the job on every file, and yields the results. A file that fails is told of, and the others go on. */
async function* resultsOf(files: string[], run: Run): AsyncGenerator<Result & { index: number }> {
  for await (const outcome of runOnFiles(fileJob, files, run)) {
    if ("result" in outcome) yield { ...outcome.result, index: outcome.index };
    else {
      tell([`flux-arena: ${outcome.failure}`]);
      process.exitCode = FAILED;
    }
  }
}

interface SeriesSurvey {
  whole: Survey;
  reaches: Reaches;
  /** The frame that takes the least room. */
  smallest: Survey;
  /** The relaxation step of each file that could be read, by its index. */
  steps: Map<number, number>;
}

async function surveySeries(files: string[], run: Run, report: typeof tell): Promise<SeriesSurvey | null> {
  let whole: Survey | null = null;
  let smallest: Survey | null = null;
  const reaches: Reaches = new Map();
  const steps = new Map<number, number>();
  for await (const { index, lines, surveyed } of resultsOf(files, run)) {
    report(lines);
    if (!surveyed) continue;
    whole = whole ? joinSurveys(whole, surveyed.survey) : surveyed.survey;
    if (!smallest || spanOf(surveyed.survey) < spanOf(smallest)) smallest = surveyed.survey;
    addReaches(reaches, surveyed.reaches);
    steps.set(index, surveyed.step);
  }
  return whole && smallest && { whole, reaches, smallest, steps };
}

function describeRunaways(labels: number[]): string {
  const named = labels.slice(0, MOST_NAMED).join(", ") + (labels.length > MOST_NAMED ? ", …" : "");
  const which = labels.length === 1 ? `Fluxon ${named} runs` : `${labels.length} fluxons (${named}) run`;
  return `${which} far beyond the others, and out of the figures. To frame more, set the view's annotations.limits or camera.distance.`;
}

/** The survey to plan by. It leaves out runaway loops, if they would make the rest small and the view fixes no framing. */
async function withoutRunaways(files: string[], run: Run, { whole, reaches, smallest }: SeriesSurvey): Promise<Survey> {
  const { view } = run;
  const isFramed = view.annotations.limits || view.clip || view.camera.distance !== null;
  const runaways = runawaysAmong(reaches);
  if (isFramed || runaways.length === 0 || !isMuchWider(whole, smallest)) return whole;
  const filters = { ...view.filters, hiddenFluxons: [...view.filters.hiddenFluxons, ...runaways] };
  const others = (await surveySeries(files, { ...run, view: { ...view, filters } }, () => {}))?.whole;
  // One frame is held whole, and with it the footpoints of the runaways.
  const rest = others && joinSurveys(others, smallest);
  if (!rest || !isMuchWider(whole, rest)) return whole;
  tell([`flux-arena: note: ${describeRunaways(runaways)}`]);
  return narrowedTo(whole, rest);
}

/** Surveys every file before it draws any, so that one camera, box and colour range hold them all. */
export async function renderSeries(given: string[], run: Run, map: ShownMap | null): Promise<void> {
  const surveyed = await surveySeries(given, run, tell);
  if (!surveyed) return;
  const { steps } = surveyed;
  const readable = <T>(values: T[]): T[] => values.filter((_, index) => steps.has(index));
  const [files, frames, outputs] = [readable(given), readable(run.frames), readable(run.outputs)];
  const survey = await withoutRunaways(files, { ...run, frames }, surveyed);
  const { view } = run;
  view.colouring.range ??= survey.legend.ramp?.range ?? null;
  view.annotations.frame ??= new Set(steps.values()).size === steps.size ? "step" : "name";
  const plan = planFor(view, survey, map, outputs[0]);
  for await (const { lines } of resultsOf(files, { ...run, frames, outputs, plan })) tell(lines);
}
