import type { JSX } from "react";
import {
  PAGE_LIMITS,
  PAGE_PRESETS,
  type Page,
  type PagePreset,
  POINTS_PER_UNIT,
  presetPage,
} from "../../../src/figure/drawing/page.ts";
import { NumberField, NumberRow } from "../../panels/widgets/fields.tsx";
import { Choice, ChoiceRow, Row } from "../../panels/widgets/form.tsx";

const PRESETS = Object.keys(PAGE_PRESETS) as PagePreset[];
const PRESET_TITLES = Object.fromEntries(PRESETS.map((name) => [name, PAGE_PRESETS[name].title]));

export function mustBeWithin([least, most]: readonly [number, number]): (value: number) => string | undefined {
  return (value) => (value >= least && value <= most ? undefined : `Enter a number from ${least} to ${most}.`);
}

function inUnit(page: Page, unit: Page["unit"]): Page {
  const convert = (length: number): number =>
    Number(((length * POINTS_PER_UNIT[page.unit]) / POINTS_PER_UNIT[unit]).toFixed(unit === "mm" ? 1 : 3));
  return { ...page, unit, width: convert(page.width), height: convert(page.height) };
}

function presetOf(page: Page): PagePreset | undefined {
  const isAsWide = (other: Page): boolean => inUnit(other, page.unit).width === page.width;
  return PRESETS.find((name) => isAsWide(presetPage(name)));
}

interface PageFieldsProps {
  page: Page;
  /** `preset` is given when one was just chosen. */
  onChange: (page: Page, preset?: PagePreset) => void;
}

export function PageFields({ page, onChange }: PageFieldsProps): JSX.Element {
  const set = (some: Partial<Page>): void => onChange({ ...page, ...some });
  const preset = presetOf(page);
  const isSide = mustBeWithin(PAGE_LIMITS[page.unit]);
  return (
    <>
      <ChoiceRow<PagePreset | "custom">
        label="Preset"
        value={preset ?? "custom"}
        options={preset ? PRESET_TITLES : { ...PRESET_TITLES, custom: "Custom" }}
        onChange={(name) => name !== "custom" && onChange(presetPage(name, page.ground), name)}
      />
      <Row label="Size">
        <NumberField label="Width" value={page.width} check={isSide} onCommit={(width) => set({ width })} />×
        <NumberField label="Height" value={page.height} check={isSide} onCommit={(height) => set({ height })} />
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
