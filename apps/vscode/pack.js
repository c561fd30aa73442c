// Writes the extension, with the language server in it: pack.js [FILE]
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build } from "rolldown";
import { build as buildWorkspace } from "../../scripts/build.js";
import { notices } from "../../scripts/notices.js";
import { root } from "../../scripts/pnpm.js";

/** Fetched when it is needed, as it is larger than all our other tools. Version 4 needs Node 22. */
const VSCE = "@vscode/vsce@3.6.2";

const here = join(root, "apps/vscode");
const output = resolve(process.env.INIT_CWD ?? ".", process.argv[2] ?? "nonmono.vsix");
const folder = mkdtempSync(join(tmpdir(), "nonmono-vscode-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

buildWorkspace({ installsPlayground: true });
await build({
  input: join(here, "src/extension.ts"),
  platform: "node",
  external: ["vscode"],
  plugins: [notices],
  output: { file: join(folder, "extension.cjs"), format: "cjs", minify: true },
});
for (const name of ["grammars", "languages", "README.md"]) {
  cpSync(join(here, name), join(folder, name), { recursive: true });
}
cpSync(join(root, "LICENSE"), join(folder, "LICENSE"));
cpSync(join(root, "apps/language-server/dist"), join(folder, "server"), { recursive: true });

const { scripts, devDependencies, ...manifest } = JSON.parse(
  readFileSync(join(here, "package.json"), "utf8"),
);
writeFileSync(join(folder, "package.json"), JSON.stringify(manifest, undefined, 2));
writeFileSync(join(folder, ".vscodeignore"), "");

const flags = ["--no-dependencies", "--allow-missing-repository", "--out", output];
execFileSync("npx", ["--yes", VSCE, "package", ...flags], {
  cwd: folder,
  stdio: "inherit",
  shell: process.platform === "win32",
});
