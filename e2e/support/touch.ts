/** Fingers on the screen, through the browser's own input pipeline. Each goes from its first pixel to its second. */
export async function swipe(page, ...fingers) {
  const session = await page.context().newCDPSession(page);
  const began = Date.now() / 1000 - 1;
  const touch = (type, share, down = fingers.length) =>
    session.send("Input.dispatchTouchEvent", {
      type,
      // The fingers rest before they lift. After a flick, the browser would take the next tap for a stop.
      timestamp: type === "touchEnd" ? began + 1 : began + share / 2,
      touchPoints: fingers.slice(0, down).map(([from, to], id) => ({
        id,
        x: from[0] + share * (to[0] - from[0]),
        y: from[1] + share * (to[1] - from[1]),
      })),
    });
  for (let down = 1; down <= fingers.length; down++) await touch("touchStart", 0, down);
  for (const share of [0.25, 0.5, 0.75, 1]) await touch("touchMove", share);
  await touch("touchEnd", 1, 0);
  await session.detach();
}
