import type { Motion } from "../../../src/edit/transform/transform.ts";
import { parseTypedList } from "../typed-numbers.ts";
import { freeAxes, type Lock } from "./motion.ts";

/** What has been typed during a transform, and what was made of it. */
export interface Typed {
  text: string;
  /** Null if nothing is typed, or if it is no number. */
  values: number[] | null;
  /** Why it is no number. */
  fault: string | null;
  /** The text in brackets, and the fault unless more typing could mend it. */
  echo: string;
}

const STARTS_NUMBER = /^[-−+\d.,]$/;

/** The text after a key. Null if the key is no part of a number. Once a number has begun, every character is. */
export function textAfter(text: string, key: string): string | null {
  if (key === "Backspace") return text.slice(0, -1);
  return [...key].length === 1 && (text !== "" || STARTS_NUMBER.test(key)) ? text + key : null;
}

export function readTyped(text: string, kind: Motion["kind"], lock: Lock | null): Typed {
  if (text === "") return { text, values: null, fault: null, echo: "" };
  const most = kind === "move" || kind === "scale" ? freeAxes(lock).length : 1;
  const list = parseTypedList(text, most, kind === "scale" ? 1 : 0);
  const echo = `   [ ${text} ]`;
  if ("values" in list) return { text, values: list.values, fault: null, echo };
  return { text, values: null, fault: list.fault, echo: list.unfinished ? echo : `${echo}\n${list.fault}` };
}
