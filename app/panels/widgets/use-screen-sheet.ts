import { type RefObject, useEffect, useMemo, useState } from "react";
import type { Sheet } from "../../../src/figure/drawing/page.ts";
import { PALETTES, useTheme } from "../../store/page/theme.ts";

/** A sheet that follows an element's size and the theme. On screen, a point of a drawing is a CSS pixel. */
export function useScreenSheet(element: RefObject<Element | null>): Sheet {
  const [size, setSize] = useState({ width: 0, height: 0 });
  const theme = useTheme(({ name }) => name);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: contentRect.width, height: contentRect.height }),
    );
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return useMemo(() => {
    const isDark = theme === "dark";
    const colours = { background: null, ink: PALETTES[theme].ink, faint: isDark ? "#2e3644" : "#d7dce5" };
    return { ...size, ...colours, isDark, dpi: 72 * devicePixelRatio, fontSize: 11.5, ruleWidth: 0.8 };
  }, [size, theme]);
}
