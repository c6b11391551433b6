/** What is off by default and costs something. The crossing guard and recovery are always on. */
const FEATURES = { colourBy: "curvature", labels: "fluxons", dips: "whole", soft: true };

export const turnOnFeatures = (page, more = {}) =>
  page.addInitScript((state) => localStorage.setItem("flux-arena.preferences", JSON.stringify({ state, version: 1 })), {
    ...FEATURES,
    ...more,
  });
