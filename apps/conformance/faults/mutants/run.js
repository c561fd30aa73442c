// Tries a sample of mechanical mutants against the default run. That run is made once, to see in
// which cases each mutant computes something else. A mutant then gets only those, until one fails.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { bundle, sourceOf } from "../bundle.js";
import { Runner, secondsUsed } from "./runner.js";
import { sitesIn, withSwitches } from "./sites.js";

const ENGINES = `syntax rules unify fixpoint transform resolution updates well-founded hypothetical
  proof-trees queries difference defaults explain abduction live equivalence argumentation ground
  completion stable sat`.split(/\s+/);

const PACKAGES = fileURLToPath(new URL("../../../../packages", import.meta.url));

/** So many more are drawn than tried, as the run does not reach them all. */
const SPARE = 5;

/** A case hangs if it takes so many seconds longer than twenty times its usual time. */
const PATIENCE = 5;

function sampleOf(name, count, seed) {
  const folder = join(PACKAGES, name, "src");
  const sites = readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith(".ts"))
    .flatMap((path) => {
      const file = join(folder, path);
      return sitesIn(`${name}/${path}`, sourceOf(file), seed).map((site) => ({
        ...site,
        file,
        name,
      }));
    })
    .sort((a, b) => (a.rank < b.rank ? -1 : 1));
  const sample = [];
  for (const site of sites) {
    const overlaps = ({ file, start, end }) =>
      file === site.file && start < site.end && site.start < end;
    if (sample.length < count && !sample.some(overlaps)) sample.push(site);
  }
  return sample;
}

/** Gives each site the cases in which it is felt. Returns a case that fails, if one does. */
async function survey(runner, sites) {
  const { claims, runs } = await runner.start();
  for (const claim of claims) {
    for (let number = 1; number <= runs; number++) {
      const { reason, felt, seconds } = await runner.run({ claim, number, mutant: -1 }, 60);
      if (reason) return `${claim}, case ${number},`;
      for (const id of felt) sites[id].cases.push({ claim, number, seconds });
    }
  }
  return undefined;
}

/** The claims take turns, each with a share of the time that grows with its focus on the package. */
function inOrder(site, sites) {
  const focus = new Map();
  for (const { name, cases } of sites) {
    for (const claim of new Set(cases.map((each) => each.claim))) {
      const [own, all] = focus.get(claim) ?? [0, 0];
      focus.set(claim, [own + Number(name === site.name), all + 1]);
    }
  }
  const spent = new Map();
  const turns = site.cases.map((each) => {
    const [own, all] = focus.get(each.claim);
    spent.set(each.claim, (spent.get(each.claim) ?? 0) + each.seconds / (own / all) ** 2);
    return { ...each, turn: spent.get(each.claim) };
  });
  return turns.sort((a, b) => a.turn - b.turn);
}

async function verdictOn(site, cases, runner, limit) {
  const start = secondsUsed();
  for (const [at, { claim, number, seconds }] of cases.entries()) {
    if (secondsUsed() - start > limit) return ["SURVIVED", `${at} of ${cases.length} cases`];
    const { reason } = await runner.run(
      { claim, number, mutant: site.id },
      PATIENCE + 20 * seconds,
    );
    if (reason) return ["caught", `${claim}, ${reason} in case ${number}`];
  }
  return ["SURVIVED", `all ${cases.length} cases`];
}

/** Returns the exit status. A mutant that outlasts `seconds` counts as a survivor. */
export async function runMutants(names, { count, seed, seconds }) {
  if (!(count >= 1 && seconds > 0) || names.some((name) => !ENGINES.includes(name))) {
    console.error(`Give --mutants and --seconds a number, and any of: ${ENGINES.join(" ")}.`);
    return 2;
  }
  const packages = names.length > 0 ? names : ENGINES;
  const sites = packages
    .flatMap((name) => sampleOf(name, SPARE * count, seed))
    .map((site, id) => ({ ...site, id, cases: [] }));
  const edit = (file, text) =>
    withSwitches(
      text,
      sites.filter((site) => site.file === file),
    );
  const runner = new Runner(await bundle(new URL("worker.js", import.meta.url), edit));

  const broken = await survey(runner, sites);
  const reached = sites.filter(({ cases }) => cases.length > 0);
  const tried = packages.flatMap((name) =>
    reached.filter((site) => site.name === name).slice(0, count),
  );
  if (broken) console.error(`${broken} fails with no mutant, so a failure would prove nothing.`);
  else console.log(`The run reaches ${reached.length} of ${sites.length} mutants drawn.\n`);

  let caught = 0;
  for (const site of broken ? [] : tried) {
    const [verdict, how] = await verdictOn(site, inOrder(site, sites), runner, seconds);
    console.log(`${verdict.padEnd(8)} ${site.place}  ${site.description}  (${how})`);
    if (verdict === "caught") caught++;
  }
  await runner.close();
  if (!broken) console.log(`\n${caught} of ${tried.length} mutants caught`);
  return broken ? 1 : 0;
}
