// The page is bundled from the packages' source, so an install is all that it needs.
import { step } from "./pnpm.js";

step("Installing what the playground needs", ["install", "--frozen-lockfile"]);
await import("../apps/playground/serve.js");
