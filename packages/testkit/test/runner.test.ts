import { LimitError } from "@nonmono/core";
import {
  assertTheorem,
  defineNonTheorem,
  defineTheorem,
  holds,
  programs,
  reference,
  runTheorem,
  same,
  subset,
} from "@nonmono/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";

const numbers = { arbitrary: fc.integer({ min: 0, max: 999 }), print: String, parse: Number };
const about = (check, more = {}) => ({
  id: "claim",
  claim: "A claim.",
  given: numbers,
  check,
  ...more,
});

const supportedIsStable = defineTheorem({
  id: "supported-is-stable",
  claim: "Supported models are stable.",
  given: programs(),
  check(program, { models }) {
    same({
      supported: models(reference.supported, program),
      stable: models(reference.stable, program),
    });
  },
});

test.each([1, 2, 3, 4, 5])(
  "a failure shrinks to one loop and replays, from seed %i",
  async (seed) => {
    const result = await runTheorem(supportedIsStable, { seed });
    expect(result).toMatchObject({ status: "failed", reason: "refuted" });
    expect(result.counterexample.split("\n").length).toBeLessThanOrEqual(4);
    expect(Object.keys(result.sides)).toEqual(["supported", "stable"]);

    const again = await runTheorem(supportedIsStable, { seed, case: result.case });
    expect(again).toMatchObject({ runs: 1, counterexample: result.counterexample });
  },
);

test("the exhaustive mode meets a smallest counterexample first", async () => {
  const result = await runTheorem(supportedIsStable, { exhaustive: 3 });
  expect(result.counterexample).toMatch(/^(.) :- \1\.$/);
});

test("assertTheorem rejects with the program, the sides and the way to replay", async () => {
  await expect(assertTheorem(supportedIsStable)).rejects.toThrow(
    /:-.*supported +\[.*stable +\[.*"case":\d+/s,
  );
});

test("an engine given to the runner replaces the one with its name", async () => {
  const engines = [{ ...reference.stable, name: reference.supported.name }];
  expect((await runTheorem(supportedIsStable, { engines, runs: 20 })).status).toBe("passed");
});

test("a run that hits the budget is neither pass nor failure", async () => {
  const stopAbove = (limit) =>
    defineTheorem(about((n) => (n > limit ? Promise.reject(new LimitError("steps")) : true)));
  const some = await runTheorem(stopAbove(500));
  expect(some.status).toBe("passed");
  expect([some.runs > 0, some.stopped > 0, some.runs + some.stopped]).toEqual([true, true, 100]);
  expect(await runTheorem(stopAbove(-1))).toMatchObject({
    status: "skipped",
    runs: 0,
    stopped: 100,
  });
  expect(await runTheorem(supportedIsStable, { budget: { steps: 1 }, runs: 5 })).toMatchObject({
    stopped: 5,
  });
});

test("a kind that is too rare fails a full run, and not a short one", async () => {
  const below = (limit) =>
    defineTheorem(about((n, { cover }) => cover("small", n < limit), { covers: ["small"] }));
  expect(await runTheorem(below(5), { runs: 200 })).toMatchObject({
    status: "failed",
    reason: "coverage",
  });
  expect((await runTheorem(below(5), { runs: 20 })).status).toBe("passed");
  expect((await runTheorem(below(150), { runs: 200 })).status).toBe("passed");
});

test("a non-theorem passes only when it is refuted", async () => {
  const run = (check, counterexample) =>
    runTheorem(defineNonTheorem(about(check, { counterexample })));
  expect(await run((n) => n < 500)).toMatchObject({ status: "passed", counterexample: "500" });
  expect(await run((n) => n < 5000, "5000")).toMatchObject({
    status: "passed",
    runs: 100,
    counterexample: "5000",
  });
  expect(await run(() => true, "7")).toMatchObject({ status: "failed", reason: "unrefuted" });
  expect(await run((n) => n.no.such)).toMatchObject({ status: "failed", reason: "crash" });
});

test("claims compare collections without their order, and with their repeats", () => {
  const model = (...atoms) => ({ true: atoms, undefined: [] });
  same({ a: [model("p", "q"), model()], b: [model(), model("q", "p")] });
  same({ a: { name: "x", place: 1 }, b: { name: "x" } });
  subset({ a: ["p"], b: new Set(["q", "p"]) });

  expect(() => same({ a: [model("p"), model("p")], b: [model("p")] })).toThrow("a and b differ");
  expect(() => same({ a: [model()], b: [] })).toThrow("differ");
  expect(() => same({ a: model("p"), b: { true: [], undefined: ["p"] } })).toThrow("differ");
  expect(() => same({ a: { args: [1, 2] }, b: { args: [2, 1] } })).toThrow("differ");
  expect(() => subset({ a: [], b: ["p"], c: ["q"] })).toThrow("p is in b and not in c");
  expect(() => holds(false, "it rains")).toThrow("expected that it rains");
});

test("a malformed theorem is refused where it is defined", () => {
  expect(() => defineTheorem(about(() => {}, { id: "My claim" }))).toThrow("an id");
  expect(() => defineTheorem(about(() => {}, { given: programs }))).toThrow("inputs");
  expect(() => programs({ class: "horn" })).toThrow("none of the classes");
});
