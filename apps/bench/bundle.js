// Bundles the app and its runners. The peers stay outside, as they load files that lie beside them.
import { rmSync } from "node:fs";
import { build } from "rolldown";

rmSync("dist", { recursive: true, force: true });
for (const name of ["main", "runners/clingo-wasm", "runners/swipl-wasm", "runners/what-if"]) {
  await build({
    input: `src/${name}.ts`,
    platform: "node",
    external: ["clingo-wasm", "swipl-wasm"],
    resolve: { conditionNames: ["@nonmono/source", "node", "import", "default"] },
    output: { file: `dist/${name}.js`, format: "esm" },
  });
}
