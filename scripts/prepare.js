// npm runs this in its own clone when it installs from a git URL, and then takes the command.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pnpm, root } from "./pnpm.js";

// pnpm runs it too, at each install, and npm runs it twice.
const isWanted =
  !process.env.npm_config_user_agent?.startsWith("pnpm") &&
  !existsSync(join(root, "apps/cli/dist/main.cjs"));

if (isWanted) {
  pnpm(["install", "--frozen-lockfile", "--reporter=append-only", "--filter=nonmono...", "--yes"]);
  pnpm(["--filter=nonmono", "run", "build"]);
}
