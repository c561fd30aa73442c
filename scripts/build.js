// Installs and builds the workspace.
import { existsSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { root, step } from "./pnpm.js";

const stamp = join(root, "node_modules", ".nonmono-built");

/** The playground and the extension have builds of their own. Only their tests and types need their dependencies. */
export function build({ installsPlayground = false } = {}) {
  const filter = installsPlayground
    ? []
    : ["--filter=!@nonmono/playground", "--filter=!nonmono-vscode"];
  step("Installing what nonmono needs", ["install", "--frozen-lockfile", ...filter]);
  // The compiler leaves the output of a deleted file behind, and a tarball would ship it.
  for (const name of readdirSync(join(root, "packages"))) {
    rmSync(join(root, "packages", name, "dist"), { recursive: true, force: true });
  }
  step("Building nonmono", ["exec", "turbo", "run", "build", "--output-logs=errors-only"]);
  writeFileSync(stamp, "");
}

export function isStale() {
  if (!existsSync(stamp)) return true;
  const built = statSync(stamp).mtimeMs;
  return inputs().some((file) => statSync(file).mtimeMs > built);
}

function inputs() {
  const sources = ["packages", "apps"]
    .flatMap((group) =>
      readdirSync(join(root, group)).map((name) => join(root, group, name, "src")),
    )
    .filter((src) => existsSync(src) && src !== join(root, "apps", "playground", "src"))
    .flatMap((src) => readdirSync(src, { recursive: true }).map((file) => join(src, file)));
  return [join(root, "pnpm-lock.yaml"), ...sources];
}

if (process.argv[1] === fileURLToPath(import.meta.url)) build({ installsPlayground: true });
