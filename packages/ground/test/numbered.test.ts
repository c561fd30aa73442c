import { createModel, defineSemantics } from "@nonmono/core";
import { parse, printTerm } from "@nonmono/syntax";
import { atomAsTerm } from "@nonmono/syntax/internal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runs } from "../../../test/support/runs.js";
import { groundRules, programs } from "../../testkit/src/index.js";
import { GROUNDABLE } from "../src/api.js";
import { groundNumbered } from "../src/index.js";

/** The numbered program, as a semantics gets it. */
function numbered(program, simplification, options) {
  const found = [];
  defineSemantics({
    name: "probe",
    summary: "",
    accepts: GROUNDABLE,
    *models(admitted, run) {
      found.push(yield* groundNumbered(admitted, run, simplification));
      yield createModel([]);
    },
  }).model(typeof program === "string" ? parse(program) : program, options);
  return found[0];
}

const textOf = (atom) => printTerm(atomAsTerm(atom));
const rulesOf = (ground) => Array.from({ length: ground.ruleCount }, (_, at) => ground.rule(at));
const atomsOf = (ground) => Array.from({ length: ground.atomCount }, (_, at) => at + 1);

function listing(text, simplification) {
  const ground = numbered(text, simplification);
  const name = (atom) => (ground.isAuxiliary(atom) ? "_" : textOf(ground.atom(atom)));
  const literal = (each) => (each > 0 ? name(each) : `not ${name(-each)}`);
  const rules = rulesOf(ground).map(
    ({ head, body }) => `${head.map(name)} <- ${body.map(literal)}`,
  );
  return { facts: [...ground.facts()].map(textOf).sort(), rules: rules.sort() };
}

describe("what is settled", () => {
  const text = "a. b :- a. c :- a, not b. d. e :- d. p :- p. f :- e, c.";

  test.each([
    ["stable", ["a", "b", "d", "e"], []],
    ["supported", ["a", "b", "d", "e"], ["p <- p"]],
    ["definite", ["d", "e"], ["a <- ", "b <- a", "c <- a,not b", "f <- c"]],
    ["none", [], ["a <- ", "b <- a", "c <- a,not b", "d <- ", "e <- d", "f <- e,c"]],
  ])("under %s", (simplification, facts, rules) => {
    expect(listing(text, simplification)).toEqual({ facts, rules });
  });

  test("a rule does not turn into a fact because nothing derives what it negates", () => {
    expect(listing("a :- not b.", "none")).toEqual({ facts: [], rules: ["a <- not _"] });
  });

  test("constraints and shown terms leave a closure settled", () => {
    const closure = "e(1,2). e(2,3). p(X,Y) :- e(X,Y). p(X,Z) :- p(X,Y), e(Y,Z).";
    const ground = numbered(`${closure} :- not p(1,3). #show no : not p(3,1).`, "definite");
    expect([ground.ruleCount, [...ground.facts()].length]).toEqual([0, 5]);
  });
});

/** Stage by stage, with the auxiliary atoms worked out anew in each. */
function inflationary(ground) {
  const derived = new Set();
  for (;;) {
    const now = new Set(derived);
    const size = derived.size;
    for (const { head, body } of rulesOf(ground)) {
      if (!body.every((literal) => now.has(Math.abs(literal)) === literal > 0)) continue;
      (ground.isAuxiliary(head[0]) ? now : derived).add(head[0]);
    }
    if (derived.size === size) return ground.model(now).toJSON().true.sort();
  }
}

/** Kolaitis and Papadimitriou's definition, over all instances. */
function definedInflationary(program) {
  const rules = groundRules(program);
  const atoms = new Set();
  const isTrue = (atom) => atoms.has(atom);
  for (let size = -1; size < atoms.size; ) {
    size = atoms.size;
    const due = rules.filter((rule) => rule.positive.every(isTrue) && !rule.negative.some(isTrue));
    for (const { head } of due) atoms.add(head[0]);
  }
  return [...atoms].sort();
}

describe.each(["definite", "none"])("stages under %s", (simplification) => {
  test.each(["normal", "stratified"])("random %s programs have the defined model", (kind) => {
    let misled = 0;
    fc.assert(
      fc.property(programs({ class: kind, constraints: false }).arbitrary, (program) => {
        const expected = definedInflationary(program);
        expect(inflationary(numbered(program, simplification))).toEqual(expected);
        if (`${inflationary(numbered(program, "stable"))}` !== `${expected}`) misled++;
      }),
      runs(300),
    );
    expect(misled).toBeGreaterThan(0);
  });

  // `go` and `p(1)` are both derived in the first stage, so only `early` finds no `p`.
  test.each([
    ["asp", "p(1). go. early :- not p(_). late :- go, not p(_)."],
    ["prolog", "p(1). go. early :- \\+ (p(1), go). late :- go, \\+ (p(1), go)."],
    ["prolog", "p(1). go. early :- \\+ (go, \\+ \\+ p(1)). late :- go, \\+ (go, \\+ \\+ p(1))."],
    ["datalog", "p(1). go. early :- not (p(1), go). late :- go, not (p(1), go)."],
  ])("an abbreviation takes no stage in %s: %s", (dialect, text) => {
    const ground = numbered(parse(text, { dialect }), simplification);
    expect(inflationary(ground)).toEqual(["early", "go", "p(1)"]);
  });

  test("#show looks at the last stage", () => {
    const text = "a. b :- not a. #show. #show x : not a. #show y : b.";
    expect(inflationary(numbered(text, simplification))).toEqual(["y"]);
  });
});

// A semantics gets its program lowered already, and this must bear being checked again.
test.each([
  ["prolog", ":- dynamic d/1. n(7). q(Y) :- n(X), \\+ d(X), Y is X // 2.", {}, "n(7) q(3)"],
  ["prolog", "n(1). n(2). q(X) :- n(X), (X > 1 ; \\+ (n(X), X < 3)).", {}, "n(1) n(2) q(2)"],
  ["datalog", "n(7). q(Y) :- n(X), Y is X / 2.", {}, "n(7) q(3.5)"],
  ["datalog", "n(1). n(2). q(S) :- sum(n(X), X, S).", {}, "n(1) n(2) q(3)"],
  ["asp", "#const k = 1. q(k).", { constants: { k: 2 } }, "q(2)"],
  ["asp", "n(a). m(b). q(X) :- not n(X).", { herbrand: true }, "m(b) n(a) q(b)"],
])("it takes what a semantics is given in %s: %s", (dialect, text, options, facts) => {
  const ground = numbered(parse(text, { dialect }), "stable", options);
  expect(ground.model([]).toJSON().true.sort().join(" ")).toBe(facts);
});

test("a choice and a weight constraint keep their shapes", () => {
  const ground = numbered("{ p(1..4) }. ok :- #sum { X : p(X) } >= 6.");
  const rules = rulesOf(ground);
  expect(rules.filter(({ isChoice }) => isChoice)).toHaveLength(4);
  const [{ body, weighting }] = rules;
  const weighted = body.map((atom, at) => `${textOf(ground.atom(atom))}=${weighting.weights[at]}`);
  expect([weighting.bound, ...weighted.sort()]).toEqual([
    6,
    "p(1)=1",
    "p(2)=2",
    "p(3)=3",
    "p(4)=4",
  ]);
});

test("a model has the facts, and the atoms given as true or undefined", () => {
  const ground = numbered("f. { a; b; c }.");
  const number = (name) => atomsOf(ground).find((atom) => ground.atom(atom).name === name);
  const model = ground.model([number("a")], new Set([number("b")]));
  expect(["f", "a", "b", "c"].map((atom) => model.truth(atom))).toEqual([
    "true",
    "true",
    "undefined",
    "false",
  ]);
});

test("it obeys the run's budget", () => {
  const endless = "n(0). n(X+1) :- n(X), not n(-1).";
  expect(() => numbered(endless, "none", { budget: { atoms: 1000 } })).toThrow(/atoms limit/);
  expect(() => numbered(endless, "definite", { budget: { steps: 1e5 } })).toThrow(/steps limit/);
});

test.each([
  [() => numbered("a.", "all"), /simplification must be one of stable, supported/],
  [() => groundNumbered(parse("a."), {}).next(), /the run must be/],
  [() => numbered("{ a }. :~ a. [1]"), /not defined for optimisation/],
  [() => numbered("{ a }. #edge (1,2) : a."), /not defined for #edge/],
  [() => numbered("{ a }.").model([2]), /number must be an integer from 1 to 1, but is 2/],
  [() => numbered("{ a }.").model(["a"]), /number must be/],
  [() => numbered("{ a }.").atom(-1), /number must be/],
  [() => numbered("{ a }.").rule(1), /index must be/],
])("misuse is refused: %s", (call, message) => {
  expect(call).toThrow(message);
});
