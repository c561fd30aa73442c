import { stable } from "@nonmono/stable";
import { parse, printProgram, printTerm } from "@nonmono/syntax";
import { describe, expect, test } from "vitest";
import {
  abductiveFramework,
  abductiveToNormal,
  eshghiKowalski,
  generalisedStable,
  kakasMancarella,
} from "../src/index.js";
import { explain } from "./explain.js";

const PROCEDURES = [kakasMancarella, eshghiKowalski];
const lamps = "lamp(1..3). #abducible broken(L) : lamp(L). dark(L) :- broken(L). :- broken(1).";

describe.each([generalisedStable, ...PROCEDURES])("$name", (abducer) => {
  const minimal = (text, goal, options) =>
    explain(abducer, text, goal, { minimal: true, ...options });

  test.each([
    [lamps, "dark(X), not dark(3)", ["broken(2)"]],
    [lamps, "dark(4)", []],
    [lamps, "dark(2;3)", ["broken(2)", "broken(3)"]],
    [`#const n = 1. ${lamps}`, "dark(n+1)", ["broken(2)"]],
    [`${lamps} pair :- dark(X), dark(X+1).`, "pair", ["broken(2), broken(3)"]],
    [`${lamps} late :- dark(X), 2 < X < 9.`, "late", ["broken(3)"]],
    [`${lamps} :- not broken(2). fine :- not dark(_).`, "fine", []],
    [`${lamps} fine :- not dark(_).`, "fine", [""]],
    ["#abducible a/0. #abducible b/0. p :- a, b. p :- a.", "p", ["a"]],
    ["#abducible a(f(1)). p(g(X)) :- a(X).", "p(Y)", ["a(f(1))"]],
    ["#abducible a/0. p :- a. a' :- #false. #show a/0.", "p, not a'", ["a"]],
  ])("%s ?- %s", (text, goal, expected) => {
    // Two derivations may assume the same and deny different things.
    expect([...new Set(minimal(text, goal).assumed)]).toEqual(expected);
  });

  test("binds the goal's variables", () => {
    const { explanations } = minimal(lamps, "dark(X), lamp(_Y), X < _Y");
    const values = explanations.flatMap(({ answers }) => answers.map(Object.entries));
    expect(values.map((entries) => entries.map(([name, term]) => name + printTerm(term)))).toEqual([
      ["X2"],
    ]);
  });

  test("ranges over the constants on request", () => {
    const { assumed } = minimal("#abducible a/1. d(1;2). p :- a(X), not q(Y).", "p", {
      herbrand: true,
    });
    expect([...new Set(assumed)]).toEqual(["a(1)", "a(2)"]);
  });

  test.each(["#abducible a/0. a :- b.", "#abducible a/1. a(1)."])("refuses %s", (text) => {
    expect(() => explain(abducer, text, "p")).toThrow(/the abducible a\/\d heads a rule/);
  });
});

describe("generalised stable models", () => {
  test("take the rest of the language", () => {
    const text = "#abducible a(1..3). p | q :- #count { X : a(X) } = 3. -r :- p.";
    expect(explain(generalisedStable, text, "-r").assumed).toEqual(["a(1), a(2), a(3)"]);
  });

  test("find the minimal ones among 2^60 by search", () => {
    const options = { minimal: true, budget: { steps: 1e6 } };
    const found = explain(generalisedStable, "#abducible a(1..60). p :- a(X).", "p", options);
    expect(found.assumed).toHaveLength(60);
    expect(found.exhausted).toBe(true);
  });

  test("warn of a constant that only the goal has", () => {
    const { diagnostics } = explain(generalisedStable, "#abducible a/1. d(1).", "a(2)");
    expect(diagnostics.map(({ code }) => code)).toEqual(["new-constant"]);
  });
});

describe.each(PROCEDURES)("$name", (abducer) => {
  test.each([
    "#abducible a/1. p :- a(X).",
    "q(1). p :- not q(X).",
    "#abducible a/1. p :- not q. q :- a(X).",
  ])("flounders on %s", (text) => {
    const { verdict, diagnostics } = explain(abducer, text, "p");
    expect([verdict, ...diagnostics.map(({ code }) => code)]).toEqual(["floundered", "floundered"]);
  });

  test("lets an assumption wait for its value", () => {
    expect(explain(abducer, "#abducible a/1. d(1). p :- a(X), d(X).", "p").assumed).toEqual([
      "a(1)",
    ]);
  });

  test.each(["p :- p.", "p :- not q. q :- q, q.", "p :- q(1). q(X) :- q(f(X,X))."])(
    "stops on %s",
    (text) => {
      const outcome = explain(abducer, text, "p", { budget: { depth: 500 } });
      expect(outcome).toMatchObject({ stopped: "depth", verdict: "unknown" });
    },
  );

  test("nests derivations deeper than the call stack", () => {
    const text = "even(N) :- N > 0, not even(N-1). even(0).";
    expect(explain(abducer, text, "even(6000)", { limit: 1 }).explanations[0].denied).toHaveLength(
      3000,
    );
  });

  test("refuses a constraint without an abducible", () => {
    expect(() => explain(abducer, "#abducible a/0. p :- a. :- p.", "p")).toThrow(
      "no abducible literal",
    );
  });
});

describe("translations", () => {
  test("the normal program is safe, and keeps to the conditions", () => {
    const text = `${lamps} #abducible odd/1. :- odd(X), X != 3. :- not odd(3). #show dark/1. #show odd/1.`;
    const normal = parse(printProgram(abductiveToNormal(parse(text))));
    const models = [...stable.models(normal)].map((model) => model.toJSON().true.sort().join(" "));
    expect(models.sort()).toEqual([
      "dark(2) dark(3) odd(3)",
      "dark(2) odd(3)",
      "dark(3) odd(3)",
      "odd(3)",
    ]);
  });

  test("a framework needs fixed assumptions", () => {
    const program = parse("#abducible a/0. #abducible b : a.");
    expect(() => abductiveFramework(program)).toThrow("whether b is abducible depends");
  });
});
