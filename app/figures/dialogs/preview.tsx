import { type JSX, useEffect, useState } from "react";
import { type OpenPage, POINTS_PER_UNIT, pixelSize } from "../../../src/figure/drawing/page.ts";
import { asBlob } from "../../files/saving/download.ts";
import { messageOf } from "../../store/page/notices.ts";
import type { Choices, Written } from "../writing/jobs.ts";
import { type PictureSource, writePicture } from "../writing/write-picture.ts";

/** About twice the pixels that the dialog has room for, which keeps hairlines as light as they will print. */
const RESOLUTION: [number, number] = [1440, 1080];

interface Shown extends Omit<Written, "bytes"> {
  address: string;
}

function describeSize({ size }: Shown, { unit, dpi }: OpenPage): string {
  const sides = [size.width, size.height].map((side) => Number((side / POINTS_PER_UNIT[unit]).toPrecision(3)));
  return `${sides.join(" × ")} ${unit}, or ${pixelSize(size, dpi).join(" × ")} pixels as a PNG.`;
}

interface PreviewProps {
  /** The preview is drawn again whenever this is another function. */
  picture: PictureSource;
  page: OpenPage;
  onChosen?: (choices: Choices | undefined) => void;
}

/** The very drawing that will be written, painted at the screen's resolution. */
export function Preview({ picture, page, onChosen }: PreviewProps): JSX.Element {
  const [shown, setShown] = useState<Shown | null>(null);
  const [outcome, setOutcome] = useState<{ of: unknown; fault?: string }>({ of: null });
  const [fraction, setFraction] = useState<number>();

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const draw = async (): Promise<void> => {
      setFraction(undefined);
      const request = { format: "png", resolution: RESOLUTION } as const;
      const { bytes, ...facts } = await writePicture(picture, request, { signal, progress: setFraction });
      if (signal.aborted) return;
      setShown({ ...facts, address: URL.createObjectURL(asBlob([bytes], "image/png")) });
      setOutcome({ of: picture });
      onChosen?.(facts.choices);
    };
    draw().catch((error) => signal.aborted || setOutcome({ of: picture, fault: messageOf(error) }));
    return () => controller.abort();
  }, [picture, onChosen]);
  useEffect(() => () => URL.revokeObjectURL(shown?.address ?? ""), [shown]);

  const isBusy = outcome.of !== picture;
  return (
    <figure className="figure-preview" aria-busy={isBusy}>
      <div className="figure-table">
        {shown && !outcome.fault && <img src={shown.address} alt="Preview of the figure" />}
        {outcome.fault && !isBusy && <p role="alert">{outcome.fault}</p>}
        {isBusy && <progress aria-label="Drawing the preview" value={fraction} />}
      </div>
      <figcaption className="muted" aria-live="polite">
        {shown && !outcome.fault && [describeSize(shown, page), ...shown.warnings].join(" ")}
      </figcaption>
    </figure>
  );
}
