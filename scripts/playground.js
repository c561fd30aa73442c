// The page is bundled from the packages' source, so an install is all that it needs.
import { pnpm } from "./pnpm.js";

pnpm(["install", "--frozen-lockfile", "--reporter=append-only"]);
await import("../apps/playground/serve.js");
