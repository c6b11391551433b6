import type { JSX } from "react";
import { type Appearance, useAppearance } from "../store/appearance.ts";
import { useComparison } from "../store/comparison.ts";
import { useDocument } from "../store/document.ts";
import { usePreferences } from "../store/page/preferences.ts";
import { Boundaries } from "./objects/boundaries.tsx";
import { Concentrations } from "./objects/concentrations.tsx";
import { Fluxons } from "./objects/fluxons.tsx";

function ArenaScene({ structure, ...appearance }: Appearance & { structure: number }): JSX.Element {
  const showConcentrations = usePreferences((preferences) => preferences.concentrations);
  return (
    <>
      <Boundaries arena={appearance.arena} visibility={appearance.visibility} />
      <Fluxons {...appearance} structure={structure} />
      {showConcentrations && <Concentrations {...appearance} structure={structure} />}
    </>
  );
}

/** The open arena, over the ghost of the one that it is compared with. */
export function OpenScene(): JSX.Element | null {
  const appearance = useAppearance((state) => state.appearance);
  const structure = useDocument((state) => state.structure);
  const isOverlaid = useComparison(({ layout }) => layout === "overlaid");
  const ghost = useAppearance(({ reference }) => (isOverlaid ? reference : null));
  if (!appearance) return null;
  return (
    <>
      <ArenaScene {...appearance} structure={structure} />
      {ghost && <Fluxons arena={ghost.arena} visibility={ghost.visibility} colouring={null} structure={0} />}
    </>
  );
}

/** The other arena of a comparison, in the open one's colours and range. */
export function ReferenceScene(): JSX.Element | null {
  const reference = useAppearance((state) => state.reference);
  return reference && <ArenaScene {...reference} structure={0} />;
}
