import { type JSX, useEffect, useState } from "react";
import { cureInSteps } from "../../../src/analysis/checks/fix.ts";
import { isLive } from "../../../src/arena/query.ts";
import type { Problem, ProblemGroup } from "../../../src/format/problem.ts";
import { hasRow, rowOfProblem, type ShownRow } from "../../../src/format/retyping/typed-row.ts";
import { operate } from "../../operations/operate.ts";
import { betweenEdits } from "../../store/between-edits.ts";
import { currentArena } from "../../store/document.ts";
import { checkSoon, useProblems } from "../../store/problems.ts";
import { reveal } from "../../tools/selecting/selecting.ts";
import { workInSlices } from "../../worker/work-in-slices.ts";
import { SeverityIcon } from "../widgets/severity-icon.tsx";
import { useEditor } from "../widgets/use-editor.ts";
import { mend } from "./source-retyping.ts";
import { RowEditor } from "./source-row-editor.tsx";

function ProblemRow({ problem }: { problem: Problem }): JSX.Element {
  const { document } = useEditor("structure");
  const { line, message, text, item } = problem;
  const [retyping, setRetyping] = useState<ShownRow | null>(null);
  if (retyping) {
    return (
      <li className="problem">
        <span className="line">Line {line}</span>
        <RowEditor row={retyping} onApply={mend} onClose={() => setRetyping(null)} />
      </li>
    );
  }
  const content = (
    <>
      <span className="line">{line === null ? "" : `Line ${line}`}</span>
      <span>
        {message}
        {text && <code>{text}</code>}
      </span>
    </>
  );
  const show = (): void => {
    if (item && isLive(currentArena(), item.kind, item.index)) reveal(item);
  };
  return (
    <li>
      {item ? (
        <button type="button" className="problem" title="Select and frame it" onClick={show}>
          {content}
        </button>
      ) : (
        <div className="problem">{content}</div>
      )}
      {hasRow(document, problem) && (
        <button
          type="button"
          className="retype"
          aria-label={`Retype line ${line}`}
          onClick={() => setRetyping(rowOfProblem(document, problem))}
        >
          Retype
        </button>
      )}
    </li>
  );
}

/** Shows once a cure is found, which takes a search of the arena. */
function FixButton({ group }: { group: ProblemGroup }): JSX.Element | null {
  const { index } = useEditor("structure");
  const [label, setLabel] = useState<string | null>(null);
  useEffect(() => {
    const outdated = new AbortController();
    betweenEdits((signal) => workInSlices(cureInSteps(index, group.code), { signal }), outdated.signal).then(
      (cure) => setLabel(cure?.label ?? null),
      (error) => outdated.signal.aborted || reportError(error),
    );
    return () => outdated.abort();
  }, [index, group]);
  if (label === null) return null;
  const fix = async (): Promise<void> => {
    if (await operate("fix", { code: group.code, count: group.count }, label)) checkSoon(0);
  };
  return (
    <button type="button" className="primary" onClick={fix}>
      Fix: {label}
    </button>
  );
}

function Group({ group, isFirst }: { group: ProblemGroup; isFirst: boolean }): JSX.Element {
  const { severity, title, effect, onSave, count, problems } = group;
  return (
    <details open={isFirst || severity === "error"}>
      <summary>
        <SeverityIcon severity={severity} />
        <span className={severity}>{severity}</span>
        <strong>{title}</strong>
        <span className="badge">{count.toLocaleString("en")}</span>
      </summary>
      <div className="about">
        <p>
          <b>Effect:</b> {effect}{" "}
          {onSave && (
            <>
              <b>On saving:</b> {onSave}
            </>
          )}
        </p>
        <FixButton group={group} />
      </div>
      <ul>
        {problems.map((problem, i) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: problems have no identity
          <ProblemRow key={`${i} ${problem.line} ${problem.text}`} problem={problem} />
        ))}
      </ul>
      {count > problems.length && (
        <p className="about muted">and {(count - problems.length).toLocaleString("en")} more</p>
      )}
    </details>
  );
}

export function ProblemsPanel(): JSX.Element {
  const groups = useProblems((state) => state.groups);
  if (groups.length === 0) return <p className="empty">Nothing is wrong with this arena.</p>;
  return (
    <div className="scroller problems">
      {groups.map((group, i) => (
        <Group key={group.code} group={group} isFirst={i === 0} />
      ))}
    </div>
  );
}
