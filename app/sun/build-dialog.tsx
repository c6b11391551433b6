import { type JSX, useMemo, useState } from "react";
import { PFSS_PARAMETERS, radiiFault } from "../../src/generate/pfss-parameters.ts";
import { defaultMapSettings } from "../../src/sun/map/settings.ts";
import { Confirm, Modal } from "../panels/widgets/modal.tsx";
import { ParameterField } from "../panels/widgets/parameter-field.tsx";
import { Thumbnail } from "../panels/widgets/thumbnail.tsx";
import { rounded } from "../store/page/wording.ts";
import { buildCorona } from "./build-corona.ts";
import { type LoadedMap, useMap } from "./map-store.ts";
import type { Recipe } from "./map-worker.ts";
import { RealisationChoice } from "./realisation-choice.tsx";
import { PREVIEW_FLUXONS, usePreview } from "./use-preview.ts";
import "./sun.css";

const OFFERED = ["fluxons", "surface", "open"] as const;

export function BuildDialog({ loaded }: { loaded: LoadedMap }): JSX.Element {
  const { map } = loaded;
  const [settings] = useState(() => useMap.getState().shown?.settings ?? defaultMapSettings(map, null));
  const [recipe, setRecipe] = useState<Recipe>({ values: {}, realisation: settings.realisation });
  const { built, error, recipe: previewed } = usePreview(map, recipe);
  const realisation = previewed?.realisation ?? recipe.realisation;
  const shown = useMemo(() => ({ map, settings: { ...settings, realisation } }), [map, settings, realisation]);
  const isThinned = (recipe.values.fluxons ?? PFSS_PARAMETERS.fluxons.default) > PREVIEW_FLUXONS;
  return (
    <Modal title="Build a corona" className="wide">
      <div className="generate build-corona">
        <div>
          <strong>{map.title}</strong>
          <RealisationChoice
            map={map}
            value={recipe.realisation}
            onChange={(other) => setRecipe({ ...recipe, realisation: other })}
          />
          {OFFERED.map((name) => (
            <ParameterField
              key={name}
              {...PFSS_PARAMETERS[name]}
              value={recipe.values[name] ?? PFSS_PARAMETERS[name].default}
              check={(value) => radiiFault({ ...recipe.values, [name]: value })}
              onChange={(value) => setRecipe({ ...recipe, values: { ...recipe.values, [name]: value } })}
            />
          ))}
          <p className="muted">
            The map's potential field, which turns radial at the source surface. Every fluxon stands for the same flux,
            and open ones run on to the open sphere.
          </p>
        </div>
        <figure aria-busy={previewed !== recipe}>
          <Thumbnail arena={built?.arena ?? null} map={shown} width={400} height={300} />
          <figcaption className={error ? "failure" : "muted"}>
            {error ?? (built ? `The open flux is ${rounded(built.record.openFlux, 3)} G·R☉².` : "Tracing…")}{" "}
            {built && !error && isThinned && `The preview shows ${PREVIEW_FLUXONS} fluxons.`}
          </figcaption>
        </figure>
      </div>
      <Confirm label="Build" onConfirm={() => buildCorona(loaded, recipe)} />
    </Modal>
  );
}
