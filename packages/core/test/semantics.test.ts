import { build, lp } from "@nonmono/syntax";
import { describe, expect, test } from "vitest";
import { createModel, defineSemantics, LimitError, NoModelError } from "../src/index.js";

const semanticsOf = (models) => defineSemantics({ name: "toy", summary: "", accepts: [], models });
const numbered = (n) => createModel([build.atom("n", [build.integer(n)])]);

/** One model, and then work without end. */
const endless = semanticsOf(function* (_, { meter }) {
  yield numbered(0);
  for (;;) if (meter.tick()) yield;
});

describe("results", () => {
  test("are computed when they are asked for", () => {
    let made = 0;
    const counting = semanticsOf(function* () {
      for (;;) yield numbered(made++);
    });
    const [first, second] = counting.models(lp``);
    expect([first.rows("n"), second.rows("n"), made]).toEqual([[[0]], [[1]], 2]);
  });

  test("tell an exhausted search from one that reached the number asked for", () => {
    const two = semanticsOf(function* () {
      yield* [numbered(1), numbered(2)];
    });
    const outcomeAt = (limit) => {
      const results = two.models(lp``, { limit });
      return [[...results].length, results.outcome.exhausted, results.outcome.stopped];
    };
    expect([1, 2].map(outcomeAt)).toEqual([
      [1, false, undefined],
      [2, true, undefined],
    ]);
  });

  test.each([{ steps: 1000 }, { time: 0.02 }])("keep what was found within %j", (budget) => {
    const results = endless.models(lp``, { budget });
    expect([...results]).toHaveLength(1);
    expect(results.outcome).toMatchObject({ exhausted: false, stopped: Object.keys(budget)[0] });
  });

  test("report progress and honour a signal", async () => {
    const controller = new AbortController();
    const onProgress = ({ found }) => found === 1 && setTimeout(() => controller.abort());
    const results = endless.models(lp``, { signal: controller.signal, onProgress });
    for await (const model of results) expect(model.truth("n(0)")).toBe("true");
    expect(results.outcome.stopped).toBe("aborted");
  });
});

describe("a semantics", () => {
  test("refuses what it does not accept, at its place", () => {
    const [refusal] = endless.refusals(lp`a. b :- not c.`);
    expect(refusal).toMatchObject({ code: "undefined-construct", place: { start: 8 } });
    expect(() => endless.model(lp`b :- not c.`)).toThrow(/toy is not defined for negation/);
  });

  test("throws where one model is wanted and there is none", () => {
    expect(() => semanticsOf(function* () {}).model(lp``)).toThrow(NoModelError);
    const silent = semanticsOf(function* (_, { meter }) {
      for (;;) if (meter.tick()) yield;
    });
    expect(() => silent.model(lp``, { budget: { steps: 10 } })).toThrow(LimitError);
  });

  test("has consequences by the order false, undefined, true", () => {
    const [a, b, c] = ["a", "b", "c"].map((name) => build.atom(name));
    const two = semanticsOf(function* () {
      yield* [createModel([a, b], [c]), createModel([a], [b])];
    });
    const [[brave], [cautious]] = ["brave", "cautious"].map((way) => two.consequences(lp``, way));
    expect(brave.toJSON().true.sort()).toEqual(["a", "b"]);
    expect(brave.toJSON().undefined).toEqual(["c"]);
    expect(cautious.toJSON()).toEqual({ true: ["a"], undefined: ["b"] });
  });
});
