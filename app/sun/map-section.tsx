import { type JSX, useCallback, useDeferredValue } from "react";
import type { Arena } from "../../src/arena/arena.ts";
import { describeFit, mapFit } from "../../src/sun/map/fit.ts";
import { coveringFootpoints, type ShownMap } from "../../src/sun/map/settings.ts";
import { SUN_COMMANDS } from "../commands/sun-commands.ts";
import { mustBePositive, NumberField, NumberRow } from "../panels/widgets/fields.tsx";
import { Check, Row, Section } from "../panels/widgets/form.tsx";
import { useEditor, useSurvey } from "../panels/widgets/use-editor.ts";
import { dismiss } from "../store/page/notices.ts";
import { select } from "../store/selection.ts";
import { changeMapSettings, closeMap, useMap } from "./map-store.ts";
import { RealisationChoice } from "./realisation-choice.tsx";
import "./sun.css";

/** The slider's ends, in gauss. Any other value can be typed. */
const SATURATIONS = { min: 1, max: 3000 };

function Saturation({ value }: { value: number }): JSX.Element {
  const change = (saturation: number): void => changeMapSettings({ saturation });
  return (
    <Row label="Saturation">
      <input
        type="range"
        aria-label="Saturation, slider"
        aria-valuetext={`${value} gauss`}
        min={Math.log(SATURATIONS.min)}
        max={Math.log(SATURATIONS.max)}
        step={0.1}
        value={Math.log(value)}
        onChange={({ target }) => change(Number(Math.exp(target.valueAsNumber).toPrecision(2)))}
      />
      <NumberField label="Saturation in gauss" value={value} check={mustBePositive} onCommit={change} />
      <span className="muted">G</span>
    </Row>
  );
}

function FlatPlacement({ shown: { map, settings }, arena }: { shown: ShownMap; arena: Arena }): JSX.Element {
  const [x, y] = settings.offset;
  return (
    <>
      <NumberRow
        caption="Mm per unit"
        label="Map scale in Mm per unit"
        value={settings.scale}
        check={mustBePositive}
        onCommit={(scale) => changeMapSettings({ scale })}
      />
      <Row label="Offset">
        <NumberField label="Map offset x" value={x} onCommit={(typed) => changeMapSettings({ offset: [typed, y] })} />
        <NumberField label="Map offset y" value={y} onCommit={(typed) => changeMapSettings({ offset: [x, typed] })} />
        <button
          type="button"
          title="Make the map cover the footpoints"
          onClick={() => changeMapSettings(coveringFootpoints(map, arena))}
        >
          Fit
        </button>
      </Row>
    </>
  );
}

function FitReport({ shown }: { shown: ShownMap }): JSX.Element | null {
  const { map, settings } = useDeferredValue(shown);
  const { realisation, scale, offset } = settings;
  // The saturation plays no part, so its slider need not wait for this.
  const derive = useCallback(
    (arena: Arena) => mapFit({ map, settings: { realisation, scale, offset, saturation: 1 } }, arena),
    [map, realisation, scale, offset],
  );
  const fit = useSurvey("revision", derive);
  if (!fit || fit.footpoints === 0) return null;
  const { verdict, against, onMap } = fit;
  return (
    <>
      <p className={verdict === "misfit" || verdict === "off the map" ? "misfit" : "muted"}>{describeFit(fit)}</p>
      {onMap > 0 && (
        <div className="against">
          <p className="muted">
            {against.length || "No"} {against.length > 1 ? "fluxons run" : "fluxon runs"} against the field.
          </p>
          {against.length > 0 && (
            <button
              type="button"
              title="Select the fluxons that run against the map"
              onClick={() => select({ fluxon: against })}
            >
              Select
            </button>
          )}
        </div>
      )}
    </>
  );
}

function removeMap(): void {
  closeMap();
  dismiss("map");
}

/** The map's controls, which show only while there is a map. */
export function MapSection(): JSX.Element | null {
  const { shown, file, isVisible } = useMap();
  const { arena } = useEditor();
  if (!shown) return null;
  const { map, settings } = shown;
  const isFlat = (arena.settings.boundary?.type ?? "plane") === "plane";
  return (
    <Section title="Magnetogram">
      <div className="magnetogram" title={[file?.name, map.credit && `Data: ${map.credit}`].filter(Boolean).join("\n")}>
        <Check label={map.title} checked={isVisible} onChange={(checked) => useMap.setState({ isVisible: checked })} />
      </div>
      <Saturation value={settings.saturation} />
      <RealisationChoice
        map={map}
        value={settings.realisation}
        onChange={(realisation) => changeMapSettings({ realisation })}
      />
      {isFlat && <FlatPlacement shown={shown} arena={arena} />}
      <FitReport shown={shown} />
      {map.notes.length > 0 && (
        <details className="muted">
          <summary>The header was overruled</summary>
          {map.notes.join(" ")}
        </details>
      )}
      <div className="buttons">
        {map.grid.isGlobal && (
          <button type="button" onClick={SUN_COMMANDS.buildCorona.run}>
            Build a corona…
          </button>
        )}
        <button type="button" onClick={removeMap}>
          Remove the map
        </button>
      </div>
    </Section>
  );
}
