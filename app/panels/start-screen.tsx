import { FileUp, SlidersHorizontal } from "lucide-react";
import { type JSX, type ReactNode, useEffect, useMemo } from "react";
import { GENERATORS, type GeneratorKind, generate } from "../../src/generate/generators.ts";
import { spellingOf, spellingsOf } from "../commands/keys.ts";
import { chooseFiles, chooseFolder } from "../files/opening/intake.ts";
import { openExample, openNewArena } from "../files/opening/open.ts";
import { useOffers } from "../files/recovery/recovery.ts";
import { SunThumbnail } from "../sun/sun-thumbnail.tsx";
import { showGenerateDialog } from "./dialogs/generate.tsx";
import { Offers } from "./dialogs/recovery.tsx";
import { IconButton } from "./widgets/icon-button.tsx";
import { Logo } from "./widgets/logo.tsx";
import { Thumbnail } from "./widgets/thumbnail.tsx";

const PICTURE = { width: 184, height: 150 };

interface CardProps {
  title: string;
  description: string;
  /** What "Adjust the …" calls it. */
  noun: string;
  open: () => unknown;
  adjust: () => unknown;
  children: ReactNode;
}

function Card({ title, description, noun, open, adjust, children }: CardProps): JSX.Element {
  return (
    <li>
      <button type="button" className="card" title={description} onClick={open}>
        {children}
        <span>{title}</span>
      </button>
      <IconButton icon={SlidersHorizontal} label={`Adjust the ${noun}`} onClick={adjust} />
    </li>
  );
}

function Example({ kind }: { kind: GeneratorKind }): JSX.Element {
  const { title, description } = GENERATORS[kind];
  const arena = useMemo(() => generate(kind), [kind]);
  const adjust = (): unknown => showGenerateDialog(kind);
  return (
    <Card title={title} description={description} noun={kind} open={() => openExample(kind)} adjust={adjust}>
      <Thumbnail arena={arena} {...PICTURE} />
    </Card>
  );
}

function RealisticSun(): JSX.Element {
  const load = () => import("../sun/build-corona.ts");
  return (
    <Card
      title="Realistic Sun"
      description="The potential field of a synthetic magnetogram, with active regions and polar field."
      noun="Sun"
      open={async () => (await load()).openRealisticSun()}
      adjust={async () => (await load()).showBuildDialog()}
    >
      <SunThumbnail {...PICTURE} />
    </Card>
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
          <p>
            Several files or a folder become a time series. A FITS magnetogram becomes a corona. Pasting rows works too.
          </p>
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
            <RealisticSun />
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
