import { type JSX, useEffect, useState } from "react";
import { type Page, POINTS_PER_UNIT, pixelSize, sheetOf } from "../../../src/figure/drawing/page.ts";
import { asBlob } from "../../files/saving/download.ts";
import { messageOf } from "../../store/notices.ts";
import type { Picture, Written } from "../writing/jobs.ts";
import { writePicture } from "../writing/write-picture.ts";

/** In CSS pixels: about the most that the dialog shows. */
const ROOM = { width: 720, height: 560 };

interface Shown extends Omit<Written, "bytes"> {
  address: string;
}

function describeSize({ size }: Shown, { unit, dpi }: Page): string {
  const sides = [size.width, size.height].map((side) => Number((side / POINTS_PER_UNIT[unit]).toPrecision(3)));
  return `${sides.join(" × ")} ${unit}; as a PNG, ${pixelSize(size, dpi).join(" × ")} pixels`;
}

/** The drawing that will be written, painted at the screen's resolution. `picture` must keep its identity. */
export function Preview({ picture, page }: { picture: () => Picture | Promise<Picture>; page: Page }): JSX.Element {
  const [shown, setShown] = useState<Shown | null>(null);
  const [outcome, setOutcome] = useState<{ of: unknown; fault?: string }>({ of: null });
  const { width, height } = sheetOf(page);
  // Twice the screen's resolution keeps hairlines as light as they will print.
  const dpi = 72 * Math.max(2, devicePixelRatio) * Math.min(ROOM.width / width, ROOM.height / height);

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const draw = async (): Promise<void> => {
      const { bytes, ...facts } = await writePicture(await picture(), "png", dpi, signal);
      if (signal.aborted) return;
      setShown({ ...facts, address: URL.createObjectURL(asBlob([bytes], "image/png")) });
      setOutcome({ of: picture });
    };
    draw().catch((error) => signal.aborted || setOutcome({ of: picture, fault: messageOf(error) }));
    return () => controller.abort();
  }, [picture, dpi]);
  useEffect(() => () => URL.revokeObjectURL(shown?.address ?? ""), [shown]);

  const isBusy = outcome.of !== picture;
  return (
    <figure className="figure-preview" aria-busy={isBusy}>
      <div className="figure-table">
        {shown && !outcome.fault && <img src={shown.address} alt="Preview of the figure" />}
        {isBusy && <progress aria-label="Drawing the preview" />}
      </div>
      <figcaption className={outcome.fault ? "fault" : "muted"} aria-live="polite">
        {outcome.fault ?? (shown && [`${describeSize(shown, page)}.`, ...shown.warnings].join(" "))}
      </figcaption>
    </figure>
  );
}
