import { LocateFixed } from "lucide-react";
import type { JSX } from "react";
import { endLabel, isLive, isOpenCode } from "../../../src/arena/query.ts";
import type { End } from "../../../src/edit/operations.ts";
import { reveal } from "../../tools/selecting/selecting.ts";
import { TextField } from "../widgets/fields.tsx";
import { Row } from "../widgets/form.tsx";
import { IconButton } from "../widgets/icon-button.tsx";
import { useEditor } from "../widgets/use-editor.ts";
import { retie } from "./retie.ts";

function EndRow({ fluxon, end, label }: { fluxon: number; end: End; label: string }): JSX.Element {
  const { arena } = useEditor();
  const index = arena.fluxons[end === "start" ? "from" : "to"][fluxon];
  const name = endLabel(arena, index);
  const isTied = isLive(arena, "concentration", index);
  return (
    <Row label={label}>
      <div className="end-field">
        <TextField
          label={label}
          value={isOpenCode(index) ? "open" : String(name)}
          onCommit={(text) => retie(fluxon, end, text)}
        />
        <IconButton
          icon={LocateFixed}
          label={isTied ? `Select concentration ${name}` : `The ${end} has no concentration`}
          disabled={!isTied}
          onClick={() => reveal({ kind: "concentration", index })}
        />
        {!isTied && !isOpenCode(index) && <p className="error">It is not declared.</p>}
      </div>
    </Row>
  );
}

/** Where a fluxon starts and ends: a concentration's label, or "open". */
export function EndRows({ fluxon }: { fluxon: number }): JSX.Element {
  return (
    <>
      <EndRow fluxon={fluxon} end="start" label="From" />
      <EndRow fluxon={fluxon} end="end" label="To" />
    </>
  );
}
