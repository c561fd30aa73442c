import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { foldersIn, root } from "./pages.js";

const COMMANDS = {
  nonmono: "apps/cli/bin/nonmono.js",
  "nonmono-conformance": "apps/conformance/bin/nonmono-conformance.js",
};

/** A folder with the examples, in which the packages and the commands are installed. */
export function readersFolder() {
  const folder = fs.mkdtempSync(join(tmpdir(), "nonmono-docs-"));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  fs.cpSync(join(root, "examples"), join(folder, "examples"), { recursive: true });
  write(folder, "package.json", '{ "type": "module" }');

  fs.mkdirSync(join(folder, "node_modules/@nonmono"), { recursive: true });
  for (const each of foldersIn("packages")) {
    fs.symlinkSync(join(root, each), join(folder, "node_modules/@nonmono", basename(each)));
  }
  for (const name of ["@types", "fast-check", "vitest"]) {
    fs.symlinkSync(join(root, "node_modules", name), join(folder, "node_modules", name));
  }
  for (const [name, entry] of Object.entries(COMMANDS)) {
    write(folder, `.bin/${name}`, `#!/bin/sh\nexec node "${join(root, entry)}" "$@"\n`);
  }
  return folder;
}

export function write(folder, file, text) {
  fs.mkdirSync(dirname(join(folder, file)), { recursive: true });
  fs.writeFileSync(join(folder, file), text, { mode: 0o755 });
}

export function shell(folder, command) {
  const PATH = [join(folder, ".bin"), join(root, "node_modules/.bin"), process.env.PATH];
  const env = { ...process.env, PATH: PATH.join(delimiter), NO_COLOR: "1", FORCE_COLOR: undefined };
  const { status, stdout, stderr } = spawnSync("sh", ["-c", command], { cwd: folder, env });
  return { status, output: `${stdout}${stderr}` };
}
