export { ScreenshotDialog as FigureDialog, VideoDialog } from "../../figures/screen/screen-dialogs.tsx";
