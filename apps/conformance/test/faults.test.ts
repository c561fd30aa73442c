// `npm run faults` takes minutes. This only keeps its list in step with the code.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { faults, pathOf, planted } from "../faults/plant.js";
import { catalogue } from "../src/catalogue/index.js";

test.each(faults)("the fault $name still has its place", (fault) => {
  const source = readFileSync(pathOf(fault), "utf8");
  expect(planted(fault, source)).not.toBe(source);
  if (fault.by) expect(catalogue.map(({ id }) => id)).toContain(fault.by);
});
