import type { Settings } from "../../arena/settings.ts";
import { SETTING_KEYS, settingRow } from "../../format/rows/setting-rows.ts";

/** The keywords of a setting's row, without GLOBAL, and then its values. */
const ROW_PARTS = /^(?:GLOBAL )?((?:SCALING )?\S+) ?(.*)$/s;

/** The settings that differ, named and spelt as in a file's rows. */
export function settingDifferences(a: Settings, b: Settings): { name: string; before: string; after: string }[] {
  return SETTING_KEYS.flatMap((key) => {
    const [[, name, before], [, , after]] = [a, b].map((settings) => ROW_PARTS.exec(settingRow(settings, key)) ?? []);
    return before === after ? [] : [{ name, before, after }];
  });
}
