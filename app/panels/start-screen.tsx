import { FileUp, SlidersHorizontal } from "lucide-react";
import { type JSX, useEffect, useMemo } from "react";
import { GENERATORS, type GeneratorKind, generate } from "../../src/generate/generators.ts";
import { spellingOf, spellingsOf } from "../commands/keys.ts";
import { chooseFiles, chooseFolder } from "../files/opening/intake.ts";
import { openExample, openNewArena } from "../files/opening/open.ts";
import { useOffers } from "../files/recovery/recovery.ts";
import { openDialog } from "../store/layout.ts";
import { Offers } from "./dialogs/recovery.tsx";
import { IconButton } from "./widgets/icon-button.tsx";
import { Logo } from "./widgets/logo.tsx";
import { Thumbnail } from "./widgets/thumbnail.tsx";

function Example({ kind }: { kind: GeneratorKind }): JSX.Element {
  const { title, description } = GENERATORS[kind];
  const arena = useMemo(() => generate(kind), [kind]);
  return (
    <li>
      <button type="button" className="card" title={description} onClick={() => openExample(kind)}>
        <Thumbnail arena={arena} width={208} height={150} />
        <span>{title}</span>
      </button>
      <IconButton
        icon={SlidersHorizontal}
        label={`Adjust the ${kind}`}
        onClick={() => openDialog({ kind: "generate", generator: kind })}
      />
    </li>
  );
}

function openByKey(event: KeyboardEvent): void {
  if (!spellingsOf(event).includes(spellingOf("$mod+o"))) return;
  event.preventDefault();
  chooseFiles();
}

export function StartScreen(): JSX.Element {
  useEffect(() => {
    addEventListener("keydown", openByKey);
    return () => removeEventListener("keydown", openByKey);
  }, []);
  const hasOffers = useOffers(({ offers }) => offers.length > 0);
  return (
    <div className="start">
      <main>
        <header>
          <Logo size={44} />
          <div>
            <h1>flux-arena</h1>
            <p>See and edit FLUX arenas in 3D. Your files stay on this computer.</p>
          </div>
        </header>
        {hasOffers && (
          <section>
            <h2>Pick up where you left off</h2>
            <Offers />
          </section>
        )}
        <section className="drop-target">
          <FileUp size={28} strokeWidth={1.5} aria-hidden="true" />
          <strong>Drop a .flux or .flux.gz file here</strong>
          <p>Several files or a folder become a time series. Pasting rows works too.</p>
          <div className="buttons">
            <button type="button" className="primary" onClick={chooseFiles}>
              Open…
            </button>
            <button type="button" onClick={chooseFolder}>
              Choose a folder…
            </button>
            <button type="button" onClick={openNewArena}>
              New arena
            </button>
          </div>
        </section>
        <section>
          <h2>Or start from an example</h2>
          <ul className="gallery">
            {(Object.keys(GENERATORS) as GeneratorKind[]).map((kind) => (
              <Example key={kind} kind={kind} />
            ))}
          </ul>
        </section>
      </main>
      <footer className="status-bar">
        <span role="status">No arena is open</span>
      </footer>
    </div>
  );
}
