// Runs the pinned pnpm through npx, so that a machine needs only Node and npm.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** Ends the process if pnpm fails. A quiet run shows its output only then, on standard error. */
export function pnpm(args, { isQuiet = false } = {}) {
  const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const output = isQuiet ? "pipe" : "inherit";
  const { status, error, stdout, stderr } = spawnSync("npx", ["--yes", packageManager, ...args], {
    cwd: root,
    stdio: ["ignore", output, output],
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1", TURBO_NO_UPDATE_NOTIFIER: "1" },
    shell: process.platform === "win32",
    maxBuffer: Infinity,
  });
  if (error) console.error(`Could not run npx: ${error.message}`);
  if (status === 0) return;
  if (isQuiet && !error) console.error(`${stdout}${stderr}`);
  process.exit(status ?? 1);
}

/** Says on standard error what takes the time, as standard output belongs to the command that follows. */
export function step(doing, args) {
  console.error(`${doing}…`);
  pnpm(args, { isQuiet: true });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) pnpm(process.argv.slice(2));
