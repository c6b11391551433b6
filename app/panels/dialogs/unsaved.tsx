import { counted } from "../../../src/edit/wording.ts";
import { isSavedThroughServer } from "../../files/server-link.ts";
import type { Frame } from "../../store/series.ts";
import { FileName, Question } from "./question.tsx";
import { askInDialog } from "./show-dialog.tsx";

type Choice = "discard" | "export" | "save";

/** Asks what to do with the changes to these frames before they close. */
export function askAboutUnsaved(frames: Frame[]): Promise<Choice | null> {
  const others = frames.length > 1 ? ` and ${counted(frames.length - 1, "other frame")} have` : " has";
  const children = (
    <p>
      <FileName name={frames[0].name} />
      {others} changes that are not saved.
    </p>
  );
  const choices: [Choice, string][] = [
    ["discard", "Discard them"],
    ["export", "Download, then continue"],
  ];
  if (frames.every((frame) => frame.local || isSavedThroughServer(frame)))
    choices.push(["save", "Save, then continue"]);
  return askInDialog(Question<Choice>, { title: "Keep your changes?", children, choices });
}
