// Releases the last commit from a fresh clone: release.js [--publish]
// Without the flag it is a dry run, which applies the pending changesets in the clone alone.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { root } from "./pnpm.js";

const { publish } = parseArgs({ options: { publish: { type: "boolean" } } }).values;
const clone = mkdtempSync(join(tmpdir(), "nonmono-release-"));
const tarballs = join(clone, "tarballs");

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, stdio: "inherit" });
const script = (name, ...args) => run(clone, process.execPath, `scripts/${name}.js`, ...args);

try {
  run(root, "git", "clone", "--quiet", ".", clone);
  const isPending = readdirSync(join(clone, ".changeset")).some((file) => file.endsWith(".md"));
  if (isPending && publish) {
    throw new Error("changesets are pending: run `npm run pnpm -- changeset version`, and commit");
  }

  script("pnpm", "install", "--frozen-lockfile", "--reporter=append-only");
  if (isPending) script("pnpm", "changeset", "version");
  script("check-packages");
  script("pack", tarballs);

  if (publish) {
    for (const file of readdirSync(tarballs)) {
      run(tarballs, "npm", "publish", "--access=public", `./${file}`);
    }
    script("pnpm", "--dir", root, "changeset", "tag");
  } else {
    console.log("A dry run: with --publish, these tarballs would be published and tagged.");
  }
} finally {
  rmSync(clone, { recursive: true });
}
