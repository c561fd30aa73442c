// Runs an app of the workspace, building it first where needed: launch.js ENTRY [ARGUMENT...]
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build, isStale } from "./build.js";
import { root } from "./pnpm.js";

const entry = join(root, process.argv[2]);
if (isStale() || !existsSync(join(entry, "..", "..", "dist"))) build();

// npm moves to the workspace's root, but file arguments are relative to where the user stands.
process.chdir(process.env.INIT_CWD ?? ".");
process.argv.splice(1, 2, entry);
await import(pathToFileURL(entry).href);
