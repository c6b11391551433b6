import { create } from "zustand";
import { persist } from "zustand/middleware";
import { COLOUR_CHOICES } from "../../../src/figure/colouring/choices.ts";
import { perPage } from "../scope.ts";

export const CHOICES = {
  theme: ["system", "dark", "light"],
  projection: ["perspective", "orthographic"],
  ...COLOUR_CHOICES,
  vertexDots: ["auto", "always", "never"],
  labels: ["none", "fluxons", "concentrations", "vertices"],
  links: ["none", "selection", "all"],
  guard: ["warn", "block", "off"],
} as const;

type Choices = { -readonly [K in keyof typeof CHOICES]: (typeof CHOICES)[K][number] };

/** How the arena looks. A shared page carries these. */
const LOOK_DEFAULTS = {
  swapPolarity: false,
  lineWidth: 2.5,
  depthCue: true,
  arrows: true,
  concentrations: true,
  boundaries: true,
  openSphere: true,
  legend: true,
  scale: true,
  cells: false,
};

/** How the tools behave, and which panels are open. */
const TOOL_AND_PANEL_DEFAULTS = {
  selectThrough: false,
  slide: true,
  keepInside: true,
  soft: false,
  snap: false,
  snapAngle: 15,
  playbackRate: 10,
  outlineOpen: true,
  inspectorOpen: true,
};

export type Preferences = Choices & typeof LOOK_DEFAULTS & typeof TOOL_AND_PANEL_DEFAULTS;

const firstChoices = Object.fromEntries(Object.entries(CHOICES).map(([key, values]) => [key, values[0]])) as Choices;
const DEFAULT_PREFERENCES: Preferences = { ...firstChoices, ...LOOK_DEFAULTS, ...TOOL_AND_PANEL_DEFAULTS };

/** The entries of stored data that this release understands; the rest keep their defaults. */
export function validPreferences(stored: unknown): Partial<Preferences> {
  const choices: Record<string, readonly unknown[]> = CHOICES;
  const defaults: Record<string, unknown> = DEFAULT_PREFERENCES;
  const isValid = ([key, value]: [string, unknown]): boolean =>
    Object.hasOwn(defaults, key) &&
    typeof value === typeof defaults[key] &&
    (typeof value !== "number" || value > 0) &&
    (choices[key]?.includes(value) ?? true);
  return Object.fromEntries(Object.entries(stored ?? {}).filter(isValid));
}

export function lookOf(preferences: Partial<Preferences>): Partial<Preferences> {
  const isLook = ([key]: [string, unknown]): boolean =>
    !(key in TOOL_AND_PANEL_DEFAULTS) && key !== "theme" && key !== "guard";
  return Object.fromEntries(Object.entries(preferences).filter(isLook));
}

const storage = perPage(() => ({ isRemembering: true }));

/** A shared or embedded page shows its author's view, which must not replace the reader's own. */
export function stopRemembering(): void {
  storage().isRemembering = false;
}

export const usePreferences = create<Preferences>()(
  persist(() => DEFAULT_PREFERENCES, {
    name: "flux-arena.preferences",
    version: 1,
    migrate: (stored) => stored as Preferences,
    merge: (stored, current) => ({ ...current, ...validPreferences(stored) }),
    // Storage may be blocked or full. Preferences then last until the page closes.
    storage: {
      getItem: (name) => quietly(() => JSON.parse(localStorage.getItem(name) ?? "null")),
      setItem: (name, value) =>
        storage().isRemembering && quietly(() => localStorage.setItem(name, JSON.stringify(value))),
      removeItem: (name) => quietly(() => localStorage.removeItem(name)),
    },
  }),
);

function quietly<T>(access: () => T): T | null {
  try {
    return access();
  } catch {
    return null;
  }
}

export type Switch = { [K in keyof Preferences]: Preferences[K] extends boolean ? K : never }[keyof Preferences];

export function togglePreference(key: Switch): void {
  usePreferences.setState((preferences) => ({ [key]: !preferences[key] }));
}
