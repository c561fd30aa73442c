// Plants each fault in a bundle of its own, and sees whether the default run catches it.
// The sources stay as they are: run.js [NAME...]
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";
import { faults, pathOf, planted } from "./plant.js";

const folder = mkdtempSync(join(tmpdir(), "nonmono-faults-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

/** Each file is read once, so that an edit during the run cannot pass for a fault. */
const sources = new Map();

function sourceOf(file) {
  if (!sources.has(file)) sources.set(file, readFileSync(file, "utf8"));
  return sources.get(file);
}

async function bundle(fault) {
  const plant = {
    name: "plant",
    load(id) {
      if (!id.endsWith(".ts")) return null;
      return fault && id === pathOf(fault) ? planted(fault, sourceOf(id)) : sourceOf(id);
    },
  };
  await build({
    input: fileURLToPath(new URL("../src/main.ts", import.meta.url)),
    platform: "node",
    plugins: [plant],
    resolve: { conditionNames: ["@nonmono/source", "node", "import", "default"] },
    output: { dir: folder, entryFileNames: "main.mjs", chunkFileNames: "[name].mjs" },
  });
}

function failures(...args) {
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    [join(folder, "main.mjs"), "--json", ...args],
    { encoding: "utf8", maxBuffer: 2 ** 28 },
  );
  if (status !== 0 && status !== 1) throw new Error(`the app did not run:\n${stdout}${stderr}`);
  return JSON.parse(stdout).results.filter((result) => result.status === "failed");
}

/** A theorem has the same cases alone as in the default run, so the likely one is tried first. */
function catcher({ by }) {
  const isCatch = ({ reason }) => reason !== "coverage";
  return (by && failures("--only", by).find(isCatch)) || failures().find(isCatch);
}

const names = process.argv.slice(2);
const unknown = names.find((name) => !faults.some((fault) => fault.name === name));
if (unknown) {
  console.error(`There is no fault named ${unknown}. They are listed in apps/conformance/faults/.`);
  process.exit(2);
}
const chosen = faults.filter(({ name }) => names.length === 0 || names.includes(name));

await bundle();
const [broken] = failures();
if (broken) {
  console.error(`${broken.id} fails with no fault planted, so a failure would prove nothing.`);
  process.exit(1);
}

let caught = 0;
for (const fault of chosen) {
  await bundle(fault);
  const found = catcher(fault);
  const how = found ? `${found.id}, ${found.reason} in case ${found.case ?? "stored"}` : "";
  console.log(`${found ? "caught  " : "SURVIVED"} ${fault.name.padEnd(36)} ${how}`.trimEnd());
  if (found) caught++;
}
console.log(`\n${caught} of ${chosen.length} faults caught`);
process.exitCode = caught === chosen.length ? 0 : 1;
