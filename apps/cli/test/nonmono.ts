import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ENTRY = fileURLToPath(new URL("../bin/nonmono.js", import.meta.url));

/** A scratch folder with the given files, and ways to run the built command in it. */
export function inFolder(files) {
  const folder = mkdtempSync(join(tmpdir(), "nonmono-cli-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  const run = (args, { input, node = [] } = {}) =>
    spawnSync(process.execPath, [...node, ENTRY, ...args], {
      cwd: folder,
      input,
      encoding: "utf8",
    });
  const json = (args, options) => {
    const { status, stdout } = run([...args, "--json"], options);
    return { status, ...JSON.parse(stdout) };
  };
  return { folder, run, json };
}
