// One file, which the command and the extension copy. It stays out of the command's own bundle,
// so that no other command has to load it.
import { rmSync } from "node:fs";
import { build } from "rolldown";
import { notices } from "../../scripts/notices.js";

rmSync("dist", { recursive: true, force: true });
await build({
  input: "src/main.ts",
  platform: "node",
  plugins: [notices],
  resolve: { conditionNames: ["@nonmono/source", "node", "import", "default"] },
  output: { file: "dist/main.mjs", format: "esm", codeSplitting: false, comments: false },
});
