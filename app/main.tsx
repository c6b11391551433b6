import { createRoot } from "react-dom/client";
import { App } from "./app.tsx";
import { launch } from "./files/opening/launch.ts";
import { followTheme } from "./store/theme.ts";
import "./styles/index.css";

followTheme();
launch();
createRoot(document.getElementById("root") ?? document.body).render(<App />);
