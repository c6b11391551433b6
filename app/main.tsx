import { createRoot } from "react-dom/client";
import { App, loadWorkspace } from "./app.tsx";
import { launch } from "./files/opening/launch.ts";
import { openingBegan } from "./files/opening/open.ts";
import { startLifecycle } from "./lifecycle/lifecycle.ts";
import { followTheme } from "./store/page/theme.ts";
import "./styles/index.css";

followTheme();
startLifecycle();
openingBegan.listen(loadWorkspace);
launch();
createRoot(document.getElementById("root") ?? document.body).render(<App />);
