// Bundles the app and its runners. The peers stay outside, as they load files that lie beside them.
import { readdirSync, rmSync } from "node:fs";
import { build } from "rolldown";

rmSync("dist", { recursive: true, force: true });
const runners = readdirSync("src/runners").map((file) => `runners/${file.replace(".ts", "")}`);
for (const name of ["main", ...runners]) {
  await build({
    input: `src/${name}.ts`,
    platform: "node",
    external: ["clingo-wasm", "swipl-wasm", "@electric-sql/d2ts"],
    resolve: { conditionNames: ["@nonmono/source", "node", "import", "default"] },
    output: { file: `dist/${name}.js`, format: "esm" },
  });
}
