// `npm run faults` takes minutes. This only keeps its list in step with the code.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sitesIn, withSwitches } from "../faults/mutants/sites.js";
import { switches } from "../faults/mutants/switches.js";
import { faults, pathOf, planted } from "../faults/plant.js";
import { catalogue } from "../src/catalogue/index.js";

test.each(faults)("the fault $name still has its place", (fault) => {
  const source = readFileSync(pathOf(fault), "utf8");
  expect(planted(fault, source)).not.toBe(source);
  if (fault.by) expect(catalogue.map(({ id }) => id)).toContain(fault.by);
});

test("a mutant computes what the source does until it is switched on", () => {
  const text = "function f(a, b) { if (a < b && true) b.toString(); return a + 1; }";
  const results = sitesIn("f.ts", text, 1).map((site) => {
    const f = new Function(`${withSwitches(text, [{ ...site, id: 0 }])} return f;`)();
    return [-1, 0].map((active) => Object.assign(switches, { active }) && f(1, 2));
  });
  expect(results.map(([off]) => off)).toEqual(Array(6).fill(2));
  expect(results.filter(([, on]) => on !== 2)).toEqual([[2, 0]]);
});
