import { expect, test } from "vitest";
import { nextTurn } from "./next-turn.ts";

test("background work takes turns in order, and what a slice sets off runs before the next slice", async () => {
  const log = [];
  const work = async (name) => {
    for (const slice of [1, 2]) {
      await nextTurn();
      log.push(`${name}${slice}`);
      setImmediate(() => log.push("page"));
    }
  };
  await Promise.all([work("a"), work("b")]);
  expect(log.join(" ")).toBe("a1 page b1 page a2 page b2");
});
