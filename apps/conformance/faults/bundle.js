import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";

const folder = mkdtempSync(join(tmpdir(), "nonmono-faults-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

/** Each file is read once, so that an edit during the run cannot pass for a fault. */
const sources = new Map();

export function sourceOf(file) {
  if (!sources.has(file)) sources.set(file, readFileSync(file, "utf8"));
  return sources.get(file);
}

/** Bundles an entry from the sources, as `edit(file, text)` changes them. Returns the bundle's path. */
export async function bundle(entry, edit) {
  const load = (id) => (id.endsWith(".ts") ? edit(id, sourceOf(id)) : null);
  await build({
    input: fileURLToPath(entry),
    platform: "node",
    plugins: [{ name: "plant", load }],
    resolve: { conditionNames: ["@nonmono/source", "node", "import", "default"] },
    output: { dir: folder, entryFileNames: "main.mjs", chunkFileNames: "[name].mjs" },
  });
  return join(folder, "main.mjs");
}
