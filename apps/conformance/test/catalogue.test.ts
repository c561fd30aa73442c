import { runTheorem } from "@nonmono/testkit";
import { describeResult } from "@nonmono/testkit/internal";
import { builtInSemantics as engines } from "@nonmono/toolkit";
import { expect, test } from "vitest";
import { catalogue } from "../src/catalogue/index.js";

const runs = Number(process.env.NONMONO_RUNS ?? 30);
const each = (theorems) => test.each(theorems.map((theorem) => [theorem.id, theorem]));

each(catalogue)("%s", async (_, theorem) => {
  const result = await runTheorem(theorem, { seed: 2, runs, engines });
  expect(result.status, describeResult(result)).toBe("passed");
});

each(catalogue.filter(({ kind }) => kind === "non-theorem"))(
  "the stored counterexample refutes %s",
  async (_, theorem) => {
    const result = await runTheorem(theorem, { runs: 0, engines });
    expect(result).toMatchObject({ status: "passed", counterexample: theorem.counterexample });
  },
);

test.each([
  ["explain-aggregates", 3141, "an atom is also the condition of another disjunct"],
  ["reference-constructive", 10_139, "the subgoals have many proofs"],
])("%s holds in the rare case %i, where %s", async (id, number) => {
  const theorem = catalogue.find((each) => each.id === id);
  const result = await runTheorem(theorem, { seed: 20_261_224, case: number, engines });
  expect(result, describeResult(result)).toMatchObject({ status: "passed", runs: 1 });
});

test("every built-in semantics is held against a reference", () => {
  const ids = catalogue.map(({ id }) => id);
  expect(engines.map(({ name }) => `reference-${name}`).filter((id) => !ids.includes(id))).toEqual(
    [],
  );
  expect(new Set(ids).size).toBe(ids.length);
});
