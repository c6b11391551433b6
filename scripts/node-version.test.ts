import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { NODE_RANGE, nodeVersionProblem } from "./node-version.mjs";

const enginesOf = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, "utf8")).engines.node;

test("the project asks for the Node that its bundler needs", () => {
  expect([enginesOf("."), enginesOf("node_modules/vite")]).toEqual([NODE_RANGE, NODE_RANGE]);
  const versions = ["18.20.4", "20.18.3", "20.19.0", "21.7.3", "22.0.0", "22.11.0", "22.12.0", "24.1.0"];
  expect(versions.filter((version) => !nodeVersionProblem(version))).toEqual(["20.19.0", "22.12.0", "24.1.0"]);
});

test.each(["install-missing", "prepare"])("%s stops under another Node before it installs anything", (script) => {
  const pretend = 'data:text/javascript,Object.defineProperty(process.versions, "node", { value: "22.11.0" })';
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--import", pretend, `scripts/${script}.mjs`], {
    encoding: "utf8",
  });
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(stderr).toContain("Node 22.12 or later. This is Node 22.11.0.");
});
