import type { JSX } from "react";
import { naturalUnit } from "../../../src/figure/annotations/units.ts";
import { type FigureView, LINE_WIDTH_LIMITS, LONGEST_TEXT } from "../../../src/figure/view/figure-view.ts";
import { mustBePositive, NumberField, TextField } from "../../panels/widgets/fields.tsx";
import { Check, ChoiceRow, Row } from "../../panels/widgets/form.tsx";
import { currentArena } from "../../store/document.ts";
import type { Choices } from "../writing/jobs.ts";
import { mustBeWithin, OptionalNumber } from "./optional-number.tsx";

interface FieldsProps {
  view: FigureView;
  /** What the preview chose where the view leaves it open. */
  chosen: Choices | undefined;
  onChange: (view: FigureView) => void;
}

function WordsField({
  onCommit,
  ...props
}: {
  label: string;
  value: string;
  placeholder: string;
  onCommit: (text: string) => void;
}): JSX.Element {
  const commit = (text: string): string | undefined =>
    text.length > LONGEST_TEXT ? `Keep it to ${LONGEST_TEXT} letters.` : void onCommit(text.trim());
  return <TextField {...props} onCommit={commit} />;
}

const unlessAuto = <T extends string>(choice: T | "auto"): T | null => (choice === "auto" ? null : choice);

export function AnnotationFields({ view, chosen, onChange }: FieldsProps): JSX.Element {
  const { annotations } = view;
  const set = (some: Partial<typeof annotations>): void =>
    onChange({ ...view, annotations: { ...annotations, ...some } });
  const { boundary } = currentArena().settings;
  const natural = naturalUnit(boundary);
  const unit = annotations.unit ?? natural;
  return (
    <>
      <Row label="Title">
        <WordsField label="Title" value={annotations.title} placeholder="None" onCommit={(title) => set({ title })} />
      </Row>
      <ChoiceRow
        label="Frame label"
        value={annotations.frame ?? "none"}
        options={{ none: "None", name: "The file's name", step: "The relaxation step" }}
        onChange={(frame) => set({ frame })}
      />
      <ChoiceRow<NonNullable<typeof annotations.axes> | "auto">
        label="Axes"
        value={annotations.axes ?? "auto"}
        options={{
          auto: "Auto",
          box: "Box",
          ...(boundary?.type === "sphere" && { graticule: "Graticule" }),
          none: "None",
        }}
        onChange={(axes) => set({ axes: unlessAuto(axes) })}
      />
      <Row label="One unit is">
        <NumberField
          label="Length of one arena unit"
          value={unit.perArenaUnit}
          check={mustBePositive}
          onCommit={(perArenaUnit) => set({ unit: { ...unit, perArenaUnit } })}
        />
        <WordsField
          label="Unit of length"
          value={unit.name}
          placeholder="such as Mm"
          onCommit={(name) => set({ unit: { ...unit, name } })}
        />
      </Row>
      <ChoiceRow<NonNullable<typeof annotations.colourBar> | "auto">
        label="Colour bar"
        value={annotations.colourBar ?? "auto"}
        options={{ auto: "Auto", right: "On the right", bottom: "Below", none: "None" }}
        onChange={(side) => set({ colourBar: unlessAuto(side) })}
      />
      <Row label="Bar title">
        <WordsField
          label="Bar title"
          value={annotations.colourTitle ?? ""}
          placeholder="Auto"
          onCommit={(title) => set({ colourTitle: title || null })}
        />
      </Row>
      <div className="checks">
        <Check
          label="Triad"
          checked={annotations.triad ?? chosen?.triad ?? false}
          onChange={(triad) => set({ triad })}
        />
        <Check
          label="Scale bar"
          checked={annotations.scaleBar ?? chosen?.scaleBar ?? false}
          onChange={(scaleBar) => set({ scaleBar })}
        />
      </div>
    </>
  );
}

export function LineFields({ view, chosen, onChange }: FieldsProps): JSX.Element {
  const { show } = view;
  const set = (some: Partial<typeof show>): void => onChange({ ...view, show: { ...show, ...some } });
  return (
    <>
      <Row label="Width (pt)">
        <OptionalNumber
          label="Line width (pt)"
          value={show.lineWidth}
          check={mustBeWithin(LINE_WIDTH_LIMITS)}
          onCommit={(lineWidth) => set({ lineWidth })}
        />
      </Row>
      <div className="checks">
        <Check
          label="Gaps at crossings"
          checked={show.outlines ?? chosen?.outlines ?? false}
          onChange={(outlines) => set({ outlines })}
        />
        <Check label="Arrows" checked={show.arrows} onChange={(arrows) => set({ arrows })} />
        <Check
          label="Concentrations"
          checked={show.concentrations ?? chosen?.concentrations ?? false}
          onChange={(concentrations) => set({ concentrations })}
        />
        <Check label="Vertices" checked={show.vertices} onChange={(vertices) => set({ vertices })} />
      </div>
    </>
  );
}
