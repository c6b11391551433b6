import { type JSX, useMemo } from "react";
import type { Arena } from "../../src/arena/arena.ts";
import { createColouring } from "../../src/figure/colouring/colouring.ts";
import { createVisibility } from "../../src/figure/view/visibility.ts";
import { type Appearance, useAppearance } from "../store/appearance.ts";
import { useComparison } from "../store/comparison.ts";
import { useDocument } from "../store/document.ts";
import { usePreferences } from "../store/preferences.ts";
import { useView } from "../store/view.ts";
import { Boundaries } from "./objects/boundaries.tsx";
import { Concentrations } from "./objects/concentrations.tsx";
import { Fluxons } from "./objects/fluxons.tsx";

function ArenaScene({ structure, ...appearance }: Appearance & { structure: number }): JSX.Element {
  const showConcentrations = usePreferences((preferences) => preferences.concentrations);
  return (
    <>
      <Boundaries arena={appearance.arena} />
      <Fluxons {...appearance} structure={structure} />
      {showConcentrations && <Concentrations {...appearance} structure={structure} />}
    </>
  );
}

function useVisibility(arena: Arena): Appearance["visibility"] {
  const view = useView();
  return useMemo(() => createVisibility(arena, view), [arena, view]);
}

function Ghost({ arena }: { arena: Arena }): JSX.Element {
  return <Fluxons arena={arena} visibility={useVisibility(arena)} colouring={null} structure={0} />;
}

/** The open arena, over the ghost of the one that it is compared with. */
export function OpenScene(): JSX.Element | null {
  const appearance = useAppearance((state) => state.appearance);
  const structure = useDocument((state) => state.structure);
  const ghost = useComparison(({ reference, layout }) => (layout === "overlaid" ? reference?.arena : undefined));
  if (!appearance) return null;
  return (
    <>
      <ArenaScene {...appearance} structure={structure} />
      {ghost && <Ghost arena={ghost} />}
    </>
  );
}

/** The other arena of a comparison, in the open one's colours and range. */
export function ReferenceScene({ arena }: { arena: Arena }): JSX.Element {
  const open = useAppearance((state) => state.appearance);
  const colouring = useMemo(
    () =>
      createColouring({
        ...usePreferences.getState(),
        arena,
        fluxonColours: useView.getState().fluxonColours,
        linking: useComparison.getState().linking,
        reference: open?.arena ?? null,
        range: open?.colouring.legend.ramp?.range ?? null,
      }),
    [arena, open],
  );
  return <ArenaScene arena={arena} colouring={colouring} visibility={useVisibility(arena)} structure={0} />;
}
