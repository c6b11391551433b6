import { perPage } from "../store/scope.ts";

export const hasWebGl = perPage(() => document.createElement("canvas").getContext("webgl2") !== null);
