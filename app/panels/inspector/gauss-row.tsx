import { type JSX, useState } from "react";
import { linking } from "../../../src/analysis/topology/linking.ts";
import { withoutLinks } from "../../../src/arena/arena.ts";
import { verticesOf } from "../../../src/arena/query.ts";
import { inMeasuresWorker } from "../../measures/in-measures-worker.ts";
import { useDocument } from "../../store/document.ts";
import { runTask } from "../../store/page/notices.ts";
import { rounded } from "../../store/page/wording.ts";
import { Row } from "../widgets/form.tsx";
import { useEditor } from "../widgets/use-editor.ts";

/** Up to this many pairs of fluxels take a few milliseconds. */
const MOST_PAIRS_AT_ONCE = 40_000;

/** The linking of two fluxons, or the writhe of one. Long ones wait for a click and go to the worker. */
export function GaussRow({ a, b }: { a: number; b: number }): JSX.Element {
  const { arena } = useEditor();
  const question = `${a} ${b} ${useDocument(({ revision }) => revision)}`;
  const [answer, setAnswer] = useState<{ question: string; value: number | null } | null>(null);
  const label = a === b ? "Writhe" : "Linking";
  const isQuick = verticesOf(arena, a).length * verticesOf(arena, b).length <= MOST_PAIRS_AT_ONCE;
  const value = isQuick ? linking(arena, a, b) : answer?.question === question ? answer.value : null;
  const compute = async (): Promise<void> => {
    const found = await runTask(`Working out the ${label.toLowerCase()}`, ({ signal }) =>
      inMeasuresWorker(withoutLinks(arena), signal, (jobs, copy) => jobs.linking(copy, a, b)),
    );
    setAnswer({ question, value: found });
  };
  return (
    <Row label={label}>
      {value === null ? (
        <button type="button" onClick={compute}>
          Compute
        </button>
      ) : (
        rounded(Number(value.toFixed(9)), 6)
      )}
    </Row>
  );
}
