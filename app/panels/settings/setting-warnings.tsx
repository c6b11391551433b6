import type { JSX } from "react";
import { fixFor } from "../../../src/analysis/checks/fix.ts";
import { SETTING_CHECKS } from "../../../src/analysis/checks/setting-checks.ts";
import type { SettingKey } from "../../../src/format/rows/setting-rows.ts";
import { perform } from "../../store/history.ts";
import { useEditor } from "../widgets/use-editor.ts";

/** What FLUX would make of these settings, said beside the fields that set them. */
export function SettingWarnings({ of }: { of: SettingKey }): JSX.Element[] {
  const { document, arena } = useEditor();
  return Object.entries(SETTING_CHECKS).flatMap(([code, { kind, find }]) => {
    const messages = find(arena.settings).flatMap(([key, message]) => (key === of ? message : []));
    if (messages.length === 0) return [];
    const fix = fixFor(document, { code, ...kind, count: messages.length, problems: [] });
    return (
      <div key={code} className="setting-warning" data-severity={kind.severity}>
        <p>
          {messages.join(" ")} {kind.effect}
        </p>
        {fix && (
          <button type="button" onClick={() => perform(fix.apply)}>
            {fix.label}
          </button>
        )}
      </div>
    );
  });
}
