// Bundles the command into the one function that bin/nonmono.js calls, and stores its bytecode.
import { execFileSync } from "node:child_process";
import { cpSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { build } from "rolldown";
import { notices } from "../../scripts/notices.js";

// A script that comes from a code cache cannot import, so the launcher does that for it.
const importThroughLauncher = {
  name: "import-through-launcher",
  transform: (code, id) =>
    /[\\/]cli[\\/].*(plugins|lsp)\.ts$/.test(id)
      ? code.replace("await import(", "await importModule(")
      : null,
};

// commander loads this for subcommands that are programs of their own, and we have none.
const withoutChildProcesses = {
  name: "without-child-processes",
  transform: (code, id) =>
    id.includes("commander") ? code.replace("require('node:child_process')", "undefined") : null,
};

// The CSV library is a file of its own, which is loaded when a table needs it.
const CSV_LIBRARY = "../dist/csv/main.cjs";
const csvLibraryOnDemand = {
  name: "csv-library-on-demand",
  resolveId: (id) => (id === "papaparse" ? "\0csv" : null),
  load: (id) =>
    id === "\0csv"
      ? `export default { parse: (...args) => require("${CSV_LIBRARY}").parse(...args) };`
      : null,
};

// One wide character would make Node decode the whole bundle and hold it in two bytes a character.
const asciiOnly = {
  name: "ascii-only",
  generateBundle(_options, files) {
    const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
    const chunk = files["main.cjs"];
    chunk.code = chunk.code.replace(/[\u0080-\uffff]/g, escaped);
  },
};

rmSync("dist", { recursive: true, force: true });
await build({
  input: "src/main.ts",
  platform: "node",
  external: [CSV_LIBRARY],
  plugins: [importThroughLauncher, withoutChildProcesses, csvLibraryOnDemand, asciiOnly, notices],
  resolve: { conditionNames: ["@nonmono/source", "node", "import", "default"] },
  output: {
    file: "dist/main.cjs",
    format: "cjs",
    codeSplitting: false,
    comments: false,
    postBanner: "(function (require, importModule) {",
    postFooter: "})",
    strict: true,
  },
});

await build({
  input: createRequire(resolve("../../packages/data/package.json")).resolve("papaparse"),
  platform: "node",
  plugins: [notices],
  output: { file: "dist/csv/main.cjs", format: "cjs", minify: true },
});
cpSync("../language-server/dist", "dist/language-server", { recursive: true });

// The cache has the functions that this run calls.
execFileSync(process.execPath, ["bin/nonmono.js", "solve", "-"], {
  input: "n(1..2). { a(X) } :- n(X). b :- not c. c :- not b, #count { X : a(X) } > 1.",
  env: { NONMONO_WRITE_CODE_CACHE: "1" },
});
