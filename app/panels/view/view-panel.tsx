import type { JSX } from "react";
import { COLOUR_TITLES } from "../../../src/figure/colouring/colouring.ts";
import type { Range } from "../../../src/figure/view/arena-view.ts";
import { refitRange, useAppearance } from "../../store/appearance.ts";
import { useComparison } from "../../store/comparison.ts";
import { type CHOICES, type Preferences, usePreferences } from "../../store/preferences.ts";
import { useView } from "../../store/view.ts";
import { ChoiceRow, PreferenceCheck, Row, Section } from "../widgets/form.tsx";
import { ClipBox, Filters } from "./filters.tsx";
import { RangeFields } from "./range-control.tsx";

interface PreferenceChoiceProps<K extends keyof typeof CHOICES> {
  label: string;
  name: K;
  options: Partial<Record<Preferences[K], string>>;
}

function PreferenceChoice<K extends keyof typeof CHOICES>({
  label,
  name,
  options,
}: PreferenceChoiceProps<K>): JSX.Element {
  const value = usePreferences((preferences) => preferences[name]);
  return (
    <ChoiceRow
      label={label}
      value={value}
      options={options}
      onChange={(chosen) => usePreferences.setState({ [name]: chosen })}
    />
  );
}

function Colours(): JSX.Element {
  const ramp = useAppearance(({ appearance }) => appearance?.colouring.legend.ramp);
  const colourBy = usePreferences((preferences) => preferences.colourBy);
  const ownRange = useView(({ range }) => range);
  const { reference, linking } = useComparison();
  const isOffered = ([name]: string[]): boolean =>
    name === "linking" ? !!linking : name !== "displacement" || !!reference;
  const isAdjustable = ramp && !ramp.ends;
  return (
    <Section title="Colour">
      <PreferenceChoice
        label="Colour by"
        name="colourBy"
        options={Object.fromEntries(Object.entries(COLOUR_TITLES).filter(isOffered))}
      />
      {isAdjustable && colourBy !== "linking" && (
        <PreferenceChoice
          label="Map"
          name="colourMap"
          options={{ viridis: "Viridis", plasma: "Plasma", inferno: "Inferno", cividis: "Cividis" }}
        />
      )}
      {isAdjustable && (
        <Row label="Range">
          <RangeFields
            label="Colour range"
            value={ownRange ?? (ramp.range.map((end) => Number(end.toPrecision(4))) as Range)}
            onChange={(range) => useView.setState({ range })}
          />
          <button type="button" title="Fit the range to this arena" onClick={refitRange}>
            Fit
          </button>
        </Row>
      )}
      <PreferenceCheck label="Swap red and blue, as in FLUX's plots" name="swapPolarity" />
    </Section>
  );
}

export function ViewPanel(): JSX.Element {
  const lineWidth = usePreferences((preferences) => preferences.lineWidth);
  return (
    <>
      <Colours />
      <Section title="Show">
        <div className="checks">
          <PreferenceCheck label="Concentrations" name="concentrations" />
          <PreferenceCheck label="Arrows" name="arrows" />
          <PreferenceCheck label="Boundaries" name="boundaries" />
          <PreferenceCheck label="Open sphere" name="openSphere" />
          <PreferenceCheck label="Fade with depth" name="depthCue" />
          <PreferenceCheck label="Legend" name="legend" />
        </div>
        <Row label="Line width">
          <input
            type="range"
            aria-label="Line width"
            min={1}
            max={8}
            step={0.5}
            value={lineWidth}
            onChange={({ target }) => usePreferences.setState({ lineWidth: target.valueAsNumber })}
          />
        </Row>
        <PreferenceChoice
          label="Vertices"
          name="vertexDots"
          options={{ auto: "Where there is room", always: "All", never: "None" }}
        />
        <PreferenceChoice
          label="Labels"
          name="labels"
          options={{ none: "None", fluxons: "Fluxons", concentrations: "Concentrations", vertices: "Vertices" }}
        />
        <PreferenceChoice
          label="Neighbours"
          name="links"
          options={{ none: "None", selection: "Of the selection", all: "All" }}
        />
        <PreferenceChoice
          label="Dips"
          name="dips"
          options={{ none: "None", lowest: "Lowest vertices", whole: "Up to the lower lip" }}
        />
      </Section>
      <Filters />
      <ClipBox />
    </>
  );
}
