// Bundles the app in the current folder from src/main.ts into dist/. Node loads a few chunks much
// sooner than hundreds of modules.
import { rmSync } from "node:fs";
import { build } from "rolldown";
import { notices } from "./notices.js";

rmSync("dist", { recursive: true, force: true });
await build({
  input: "src/main.ts",
  platform: "node",
  plugins: [notices],
  resolve: { conditionNames: ["@nonmono/source", "node", "import", "default"] },
  output: { dir: "dist", format: "esm", sourcemap: true },
});
