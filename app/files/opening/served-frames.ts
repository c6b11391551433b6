import { group } from "d3-array";
import type { Frame } from "../../store/series.ts";
import { remoteFrame } from "./remote.ts";

/** A file as the command line's server announces it. */
export interface ServedFile {
  name: string;
  url: string;
  revision: string;
}

export const servedFrame = ({ name, url, revision }: ServedFile): Frame => ({
  ...remoteFrame(url, name),
  served: { url, revision },
});

/**
 * The timeline for a new list of files. The frame on screen and the edited ones are never dropped or replaced, so
 * `outdated` lists the files that have changed on disk under an edited frame, on screen or not.
 */
export function framesForListing(
  listed: readonly ServedFile[],
  frames: readonly Frame[],
  onScreen: Frame,
  isEdited: (frame: Frame) => boolean,
): { frames: Frame[]; outdated: ServedFile[] } {
  const known = group(frames, ({ served }) => served?.url);
  const mustStay = (frame: Frame): boolean => frame === onScreen || isEdited(frame);
  const outdated: ServedFile[] = [];
  const next = listed.flatMap((file) => {
    const had = known.get(file.url) ?? [];
    known.delete(file.url);
    if (had[0]?.served?.revision === file.revision) return had;
    if (had.some(isEdited)) outdated.push(file);
    return had.some(mustStay) ? had : [servedFrame(file)];
  });
  for (const gone of known.values()) if (gone.some(mustStay)) next.splice(frames.indexOf(gone[0]), 0, ...gone);
  return { frames: next, outdated };
}
