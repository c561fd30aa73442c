// Plants each fault in a bundle of its own, and sees whether the default run catches it.
import { spawnSync } from "node:child_process";
import { bundle } from "./bundle.js";
import { faults, pathOf, planted } from "./plant.js";

const MAIN = new URL("../src/main.ts", import.meta.url);

function appWith(fault) {
  return bundle(MAIN, (file, text) =>
    fault && file === pathOf(fault) ? planted(fault, text) : text,
  );
}

function failures(app, ...args) {
  const { stdout, stderr, status } = spawnSync(process.execPath, [app, "--json", ...args], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (status !== 0 && status !== 1) throw new Error(`the app did not run:\n${stdout}${stderr}`);
  return JSON.parse(stdout).results.filter((result) => result.status === "failed");
}

/** A theorem has the same cases alone as in the default run, so the likely one is tried first. */
function catcher(app, { by }) {
  const isCatch = ({ reason }) => reason !== "coverage";
  return (by && failures(app, "--only", by).find(isCatch)) || failures(app).find(isCatch);
}

/** Returns the exit status. */
export async function runPlanted(names) {
  const unknown = names.find((name) => !faults.some((fault) => fault.name === name));
  if (unknown) {
    console.error(
      `There is no fault named ${unknown}. They are listed in apps/conformance/faults/.`,
    );
    return 2;
  }
  const chosen = faults.filter(({ name }) => names.length === 0 || names.includes(name));

  const [broken] = failures(await appWith(undefined));
  if (broken) {
    console.error(`${broken.id} fails with no fault planted, so a failure would prove nothing.`);
    return 1;
  }

  let caught = 0;
  for (const fault of chosen) {
    const found = catcher(await appWith(fault), fault);
    const how = found ? `${found.id}, ${found.reason} in case ${found.case ?? "stored"}` : "";
    console.log(`${found ? "caught  " : "SURVIVED"} ${fault.name.padEnd(36)} ${how}`.trimEnd());
    if (found) caught++;
  }
  console.log(`\n${caught} of ${chosen.length} faults caught`);
  return caught === chosen.length ? 0 : 1;
}
