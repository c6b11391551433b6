import { proxy } from "comlink";
import { type JSX, useEffect, useMemo, useState } from "react";
import { fluxPathsOf, type Helicity } from "../../src/analysis/topology/helicity.ts";
import { type Arena, NONE } from "../../src/arena/arena.ts";
import { counted } from "../../src/edit/wording.ts";
import { Row, Section } from "../panels/widgets/form.tsx";
import { useEditor } from "../panels/widgets/use-editor.ts";
import { useDocument } from "../store/document.ts";
import { messageOf, notify, runTask } from "../store/page/notices.ts";
import { rounded } from "../store/page/wording.ts";
import { relatedFluxons, type Selected, useSelection } from "../store/selection.ts";
import { useTool } from "../store/tool.ts";
import { workerPool } from "../worker/worker-pool.ts";
import type { HelicityJobs } from "./helicity-worker.ts";

const pool = workerPool<HelicityJobs>(() => import("./helicity-worker.ts?worker&inline"));

/** This many vertices take the worker under a second. More wait for a click. */
const MOST_VERTICES_UNASKED = 6000;

interface Answer extends Helicity {
  selected: Selected;
  revision: number;
  /** The answer for the same selection before the latest edit that changed it. */
  former: Helicity | null;
}

function isQuick({ fluxons: { first }, vertices: { next } }: Arena, fluxons: Iterable<number>): boolean {
  let count = 0;
  for (const fluxon of fluxons) {
    for (let vertex = first[fluxon]; vertex !== NONE; vertex = next[vertex]) {
      if (++count > MOST_VERTICES_UNASKED) return false;
    }
  }
  return true;
}

/** A value, after what it was before the last edit if that differs. */
function Value({ answer, name }: { answer: Answer; name: keyof Helicity }): JSX.Element {
  const shown = (value: number): string => rounded(name === "meanLinking" ? Number(value.toFixed(4)) : value);
  const [now, before] = [shown(answer[name]), answer.former && shown(answer.former[name])];
  return (
    <>
      {before && before !== now && <span className="muted">{before}&nbsp;→</span>}
      <span>{now}</span>
    </>
  );
}

/** How the fluxons of the selection wind round each other. Selected footpoints and vertices stand for their fluxons. */
export function HelicitySection(): JSX.Element | null {
  const { arena } = useEditor();
  const selected = useSelection();
  const revision = useDocument((state) => state.revision);
  const [answer, setAnswer] = useState<Answer | null>(null);
  const [asked, setAsked] = useState<{ selected: Selected; revision: number } | null>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the arena changes in place, and `revision` says when
  const fluxons = useMemo(() => relatedFluxons(arena, selected), [arena, selected, revision]);
  const isCurrent = (question: typeof asked): boolean =>
    question?.selected === selected && question.revision === revision;
  const quick = isQuick(arena, fluxons);
  const isWanted = fluxons.size > 1 && (quick || isCurrent(asked));
  // In the middle of a drag the arena is in a state that no edit has made.
  const isDragging = useTool(({ transforming }) => transforming);

  useEffect(() => {
    if (!isWanted || isDragging) return;
    const outdated = new AbortController();
    const paths = fluxPathsOf(arena, fluxons);
    const compute = (signal: AbortSignal, progress: (fraction: number) => void): Promise<Helicity> =>
      pool.run(signal, (jobs) => jobs.helicity(paths, proxy(progress)));
    const found = quick
      ? compute(outdated.signal, () => {})
      : runTask("Working out the helicity", ({ signal, progress }) => compute(signal, progress), outdated.signal);
    found.then(
      (value) => {
        if (outdated.signal.aborted) return;
        if (!value) return setAsked(null);
        setAnswer((old) => {
          if (old?.selected !== selected) return { ...value, selected, revision, former: null };
          const { meanLinking, helicity } = old;
          const former = helicity === value.helicity ? old.former : { meanLinking, helicity };
          return { ...value, selected, revision, former };
        });
      },
      (error) => outdated.signal.aborted || notify("error", `Working out the helicity failed. ${messageOf(error)}`),
    );
    return () => outdated.abort();
  }, [isWanted, isDragging, quick, arena, fluxons, selected, revision]);

  if (fluxons.size < 2) return null;
  const current = isCurrent(answer) || (isDragging && answer?.selected === selected) ? answer : null;
  return (
    <Section title={`Winding of ${counted(fluxons.size, "fluxon")}`}>
      {isWanted ? (
        <div className="figures">
          <Row label="Mean linking">{current ? <Value answer={current} name="meanLinking" /> : "…"}</Row>
          <Row label="Helicity">{current ? <Value answer={current} name="helicity" /> : "…"}</Row>
        </div>
      ) : (
        <button type="button" onClick={() => setAsked({ selected, revision })}>
          Compute linking and helicity
        </button>
      )}
    </Section>
  );
}
