// Runs single cases of the default run, each with one mutant on or with none.
import "./switches.js";
import { parentPort } from "node:worker_threads";
import { search } from "@nonmono/testkit/internal";
import { suiteOf } from "../../src/suite.ts";
import { switches } from "./switches.js";

const { theorems, options } = await suiteOf({ seed: 1 });
const claims = new Map(
  theorems
    .filter(({ kind }) => kind === "theorem")
    .map((each) => [each.id, { ...each, given: { ...each.given, kinds: undefined } }]),
);

async function run({ claim, number, mutant }) {
  switches.active = mutant;
  switches.felt.clear();
  let trials = 0;
  const refuseToShrink = () => {
    if (++trials > 1) throw new Error("the first failure is enough");
  };
  const stretch = { seed: options.seed, first: number, last: number };
  const { failure } = await search(claims.get(claim), stretch, options, refuseToShrink);
  return { reason: failure?.reason, felt: [...switches.felt] };
}

parentPort.on("message", async (job) => parentPort.postMessage(await run(job)));
parentPort.postMessage({ claims: [...claims.keys()], runs: options.runs });
