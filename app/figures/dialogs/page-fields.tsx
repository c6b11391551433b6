import type { JSX } from "react";
import {
  type OpenPage,
  openPresetPage,
  PAGE_LIMITS,
  PAGE_PRESETS,
  type PagePreset,
  POINTS_PER_UNIT,
} from "../../../src/figure/drawing/page.ts";
import { NumberField, NumberRow } from "../../panels/widgets/fields.tsx";
import { Choice, ChoiceRow, Row } from "../../panels/widgets/form.tsx";
import { mustBeWithin, OptionalNumber } from "./optional-number.tsx";

const PRESETS = Object.keys(PAGE_PRESETS) as PagePreset[];
const PRESET_TITLES = Object.fromEntries(PRESETS.map((name) => [name, PAGE_PRESETS[name].title]));

function inUnit(page: OpenPage, unit: OpenPage["unit"]): OpenPage {
  const convert = (length: number): number =>
    Number(((length * POINTS_PER_UNIT[page.unit]) / POINTS_PER_UNIT[unit]).toFixed(unit === "mm" ? 1 : 3));
  return { ...page, unit, width: convert(page.width), height: page.height && convert(page.height) };
}

function presetOf(page: OpenPage): PagePreset | undefined {
  const isAsWide = (other: OpenPage): boolean => inUnit(other, page.unit).width === page.width;
  return PRESETS.find((name) => isAsWide(openPresetPage(name)));
}

interface PageFieldsProps {
  page: OpenPage;
  onChange: (page: OpenPage) => void;
}

export function PageFields({ page, onChange }: PageFieldsProps): JSX.Element {
  const set = (some: Partial<OpenPage>): void => onChange({ ...page, ...some });
  const preset = presetOf(page);
  const isSide = mustBeWithin(PAGE_LIMITS[page.unit]);
  return (
    <>
      <ChoiceRow<PagePreset | "custom">
        label="Preset"
        value={preset ?? "custom"}
        options={preset ? PRESET_TITLES : { ...PRESET_TITLES, custom: "Custom" }}
        onChange={(name) => name !== "custom" && onChange(openPresetPage(name, page.ground))}
      />
      <Row label="Size">
        <NumberField label="Width" value={page.width} check={isSide} onCommit={(width) => set({ width })} />×
        <OptionalNumber label="Height" value={page.height} check={isSide} onCommit={(height) => set({ height })} />
        <Choice
          label="Unit of size"
          value={page.unit}
          options={{ mm: "mm", in: "in" }}
          onChange={(unit) => onChange(inUnit(page, unit))}
        />
      </Row>
      <NumberRow label="DPI" value={page.dpi} check={mustBeWithin(PAGE_LIMITS.dpi)} onCommit={(dpi) => set({ dpi })} />
      <NumberRow
        label="Font size (pt)"
        value={page.fontSize}
        check={mustBeWithin(PAGE_LIMITS.fontSize)}
        onCommit={(fontSize) => set({ fontSize })}
      />
      <ChoiceRow
        label="Ground"
        value={page.ground}
        options={{ light: "White", dark: "Dark", transparent: "Transparent" }}
        onChange={(ground) => set({ ground })}
      />
    </>
  );
}
