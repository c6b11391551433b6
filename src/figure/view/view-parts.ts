// A figure's view in the forms that the colouring, the filters, the camera and the map take it in, and back.
import type { Arena } from "../../arena/arena.ts";
import { subtract } from "../../arena/vector.ts";
import type { Magnetogram } from "../../sun/map/magnetogram.ts";
import { defaultMapSettings, type MapSettings } from "../../sun/map/settings.ts";
import { type Camera, cameraAt, distanceOf, viewpointOf } from "../camera/camera.ts";
import { framed, type Room } from "../camera/framing.ts";
import type { Subject } from "../camera/subject.ts";
import type { ColourBy, ColourChoices } from "../colouring/choices.ts";
import type { View } from "./arena-view.ts";
import type { FigureView } from "./figure-view.ts";

export function arenaViewOf({ colouring, filters: { only, ...hidden }, clip }: FigureView): View {
  return { ...hidden, filter: only, clip, range: colouring.range, fluxonColours: colouring.fluxons };
}

export function colourChoicesOf({ colouring }: FigureView, colourBy: ColourBy): ColourChoices {
  const { map, scale, dips, swapPolarity } = colouring;
  return { colourBy, colourMap: map, colourScale: scale, dips, swapPolarity };
}

export function mapSettingsOf({ map: given }: FigureView, map: Magnetogram, arena: Arena): MapSettings {
  const usual = defaultMapSettings(map, arena);
  return {
    realisation: given.realisation ?? usual.realisation,
    saturation: given.saturation ?? usual.saturation,
    scale: given.scale ?? usual.scale,
    offset: given.offset ?? usual.offset,
  };
}

/** The camera as numbers that are short enough to read and type, and exact to a small part of a pixel. */
export function cameraNumbersOf(camera: Camera): {
  [Key in keyof FigureView["camera"]]: NonNullable<FigureView["camera"][Key]>;
} {
  const { longitude, latitude } = viewpointOf(subtract(camera.eye, camera.pivot));
  const distance = distanceOf(camera);
  const step = 10 ** (Math.floor(Math.log10(distance)) - 5);
  const short = (value: number): number => Number((Math.round(value / step) * step).toPrecision(15)) + 0;
  return {
    longitude: Number(longitude.toFixed(3)) % 360,
    latitude: Number(latitude.toFixed(3)) + 0,
    pivot: camera.pivot.map(short) as Camera["pivot"],
    distance: short(distance),
    projection: camera.projection,
  };
}

/** A camera with the numbers that are given. The others come from the `usual` side, and from framing the subject. */
export function cameraFor(given: FigureView["camera"], usual: Camera["eye"], subject: Subject, room: Room): Camera {
  const side = viewpointOf(usual);
  const viewpoint = { longitude: given.longitude ?? side.longitude, latitude: given.latitude ?? side.latitude };
  const aimed = cameraAt([0, 0, 0], viewpoint, 1, given.projection);
  const found =
    given.pivot && given.distance ? aimed : framed(aimed, { ...subject, pivot: given.pivot ?? subject.pivot }, room);
  return cameraAt(given.pivot ?? found.pivot, viewpoint, given.distance ?? distanceOf(found), given.projection);
}

/** Looks the same way, but from wherever the subject fills the picture. */
export const fitted = (camera: FigureView["camera"]): FigureView["camera"] => ({
  ...camera,
  pivot: null,
  distance: null,
});
