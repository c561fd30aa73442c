/** The manual's inflationary semantics, loaded as a plug-in, beside a built-in engine. */
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { inWorkspace, nonmono } from "../contenders.js";
import type { Group, Workload } from "../workload.js";
import { closureOf, probes } from "./datalog.js";

/** A workload's folder has no packages, so the imports point into the workspace. */
function inflationary(): string {
  const manual = readFileSync(inWorkspace("docs/plugins.md"), "utf8");
  const [, module] = /^```js file=inflationary\.mjs\n(.*?)^```$/ms.exec(manual) ?? [];
  return module.replace(/"@nonmono\/([\w-]+)"/g, (_, name: string) =>
    JSON.stringify(pathToFileURL(inWorkspace(`packages/${name}/dist/index.js`))),
  );
}

function beside(program: string): Workload {
  const solve = ["solve", "program.lp", "-s"];
  return {
    files: { "program.lp": `${program}\n#show probe/1.\n`, "plug-in.mjs": inflationary() },
    entries: {
      inflationary: nonmono([...solve, "inflationary", "--plugin", "plug-in.mjs"], probes),
      perfect: nonmono([...solve, "perfect"], probes),
    },
  };
}

export const plugIn: Group = {
  name: "plug-in",
  ratios: [{ of: "inflationary", over: "perfect" }],
  workloads: {
    "inflationary-closure": (source) => beside(closureOf(source)),
  },
};

/** A negation reads the closure, so all its instances reach the plug-in. No probe depends on that. */
export const plugInStages: Group = {
  name: "plug-in-stages",
  ratios: [{ of: "inflationary", over: "perfect" }],
  workloads: {
    "negated-closure": (source) => beside(`${closureOf(source)}apart :- not path(1,2).`),
  },
};
