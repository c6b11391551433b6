import { type JSX, lazy, Suspense } from "react";
import { shallow } from "zustand/shallow";
import { COLOUR_CHOICES, type ColourBy, colourTitle } from "../../../src/figure/colouring/choices.ts";
import type { Range } from "../../../src/figure/view/arena-view.ts";
import { chooseColouring } from "../../measures/choose-colouring.ts";
import { refitRange, resumeColours, useAppearance } from "../../store/appearance.ts";
import { useComparison } from "../../store/comparison.ts";
import { type CHOICES, type Preferences, usePreferences } from "../../store/page/preferences.ts";
import { useView } from "../../store/view.ts";
import { MapSection } from "../../sun/map-section.tsx";
import { ChoiceRow, PreferenceCheck, Row, Section } from "../widgets/form.tsx";
import { ClipBox, Filters } from "./filters.tsx";
import { RangeFields } from "./range-control.tsx";

const ViewSections = lazy(() => import("../../figures/views/view-sections.tsx"));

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
  const gaussPerUnit = useAppearance(({ appearance }) => appearance?.values.gaussPerUnit);
  const isStopped = useAppearance((state) => state.isStopped);
  const colourBy = usePreferences((preferences) => preferences.colourBy);
  const ownRange = useView(({ range }) => range);
  const { reference, linking } = useComparison();
  const offered = COLOUR_CHOICES.colourBy.filter((name) =>
    name === "linking" ? !!linking : name !== "displacement" || !!reference,
  );
  const isAdjustable = ramp && !ramp.ends;
  const isOwnRange = ownRange && ramp && shallow(ownRange, ramp.range);
  return (
    <Section title="Colour">
      <ChoiceRow
        label="Colour by"
        value={colourBy}
        options={Object.fromEntries(offered.map((name) => [name, colourTitle(name, gaussPerUnit)]))}
        onChange={(chosen) => chooseColouring(chosen as ColourBy)}
      />
      {isStopped && (
        <Row label="No values">
          <button type="button" onClick={resumeColours}>
            Compute
          </button>
        </Row>
      )}
      {isAdjustable && (
        <ChoiceRow
          label="Scale"
          value={ramp.scale}
          options={{ linear: "Linear", log: "Logarithmic", symmetric: "Symmetric about 0" }}
          onChange={(colourScale) => usePreferences.setState({ colourScale })}
        />
      )}
      {isAdjustable && ramp.scale !== "symmetric" && (
        <PreferenceChoice
          label="Colour map"
          name="colourMap"
          options={{ viridis: "Viridis", plasma: "Plasma", inferno: "Inferno", cividis: "Cividis" }}
        />
      )}
      {isAdjustable && (
        <div className="row">
          <span className="caption">
            Range{" "}
            <button type="button" className="link" title="Fit the range to this arena" onClick={refitRange}>
              Fit
            </button>
          </span>
          <div className="value">
            <RangeFields
              label="Colour range"
              value={isOwnRange ? ownRange : (ramp.range.map((end) => Number(end.toPrecision(4))) as Range)}
              scale={ramp.scale}
              onChange={(range) => useView.setState({ range })}
            />
          </div>
        </div>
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
      <MapSection />
      <Section title="Show">
        <div className="checks">
          <PreferenceCheck label="Concentrations" name="concentrations" />
          <PreferenceCheck label="Arrows" name="arrows" />
          <PreferenceCheck label="Boundaries" name="boundaries" />
          <PreferenceCheck label="Open sphere" name="openSphere" />
          <PreferenceCheck label="Depth cues" name="depthCue" />
          <PreferenceCheck label="Legend" name="legend" />
          <PreferenceCheck label="Scale bar" name="scale" />
          <PreferenceCheck label="Selection's cells" name="cells" />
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
      <Suspense>
        <ViewSections />
      </Suspense>
    </>
  );
}
