// Installs and builds the workspace. All output goes to standard error, because the standard
// output of `npm start` belongs to the command that it runs.
import { existsSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { pnpm, root } from "./pnpm.js";

const STANDARD_ERROR = 2;
const stamp = join(root, "node_modules", ".nonmono-built");

/** The playground and the extension have builds of their own. Only their tests and types need their dependencies. */
export function build({ installsPlayground = false } = {}) {
  const filter = installsPlayground
    ? []
    : ["--filter=!@nonmono/playground", "--filter=!nonmono-vscode"];
  pnpm(["install", "--frozen-lockfile", "--reporter=append-only", ...filter], STANDARD_ERROR);
  pnpm(["exec", "turbo", "run", "build", "--output-logs=errors-only"], STANDARD_ERROR);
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
