import { group } from "d3-array";
import type { ListedFile } from "../../../src/files/served-protocol.ts";
import type { Frame } from "../../store/series.ts";
import { routeWithSecret } from "../server-link.ts";
import { fetchVersion } from "./remote.ts";

/**
 * A frame for a served file. Without --watch the list may be out of date, so the first reading says which revision
 * the frame stands for. Later readings must not, or Save could overwrite a change that the user has never seen.
 */
export function servedFrame({ name, url, revision }: ListedFile): Frame {
  let isRead = false;
  const frame: Frame = {
    name,
    frameInFile: 0,
    served: { url, revision },
    async fetch(signal) {
      const { content, tag = revision } = await fetchVersion(routeWithSecret(url), signal);
      if (!isRead) frame.served = { url, revision: tag };
      isRead = true;
      return content;
    },
  };
  return frame;
}

/**
 * The timeline for a new list of files. The frame on screen and the edited ones are never dropped or replaced, so
 * `outdated` lists the files that have changed on disk under an edited frame, on screen or not.
 */
export function framesForListing(
  listed: readonly ListedFile[],
  frames: readonly Frame[],
  onScreen: Frame,
  isEdited: (frame: Frame) => boolean,
): { frames: Frame[]; outdated: ListedFile[] } {
  const known = group(frames, ({ served }) => served?.url);
  const mustStay = (frame: Frame): boolean => frame === onScreen || isEdited(frame);
  const outdated: ListedFile[] = [];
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
