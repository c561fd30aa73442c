// Gelfond and Lifschitz, "Classical Negation in Logic Programs and Disjunctive Databases".
import { parse } from "@nonmono/syntax";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  defaultTheory,
  extensions,
  isCredulousConsequence,
  isScepticalConsequence,
  parseDefaultTheory,
  printDefault,
} from "../src/index.js";

/** For each extension, those of the formulas that it holds. */
function held(theory, formulas) {
  const found = [...extensions(typeof theory === "string" ? parseDefaultTheory(theory) : theory)];
  const text = (e) =>
    e.consistent ? formulas.filter((each) => e.entails(each)).join(", ") : "all";
  return found.map(text).sort();
}

describe("Proposition 3 on the paper's programs", () => {
  const LITERALS = ["p", "-p", "q", "-q"];

  test.each([
    ["Π1", "-q :- not p.", ["-q"]],
    ["Π2", "-p. p :- -q.", ["-p"]],
    ["Π3", "-p. q :- -p.", ["-p, q"]],
    ["Π4", "p. -p.", ["all"]],
    ["Π7", "p :- not -p. q :- p. -q :- p.", []],
    ["an odd loop", "p :- not p.", []],
    ["the trivial program", "p :- p.", [""]],
    ["a constraint", "p :- not q. q :- not p. :- p.", ["q"]],
  ])("%s", (_, text, expected) => {
    expect(held(defaultTheory(parse(text)), LITERALS)).toEqual(expected);
  });

  test("Π5", () => {
    const text = "-terminal(X) :- arc(X,Y). terminal(X) :- not -terminal(X). arc(a,b).";
    const theory = defaultTheory(parse(text));
    expect(theory.map((each) => printDefault(each))).toEqual([
      "arc(X,Y) : / -terminal(X).",
      ": terminal(X) / terminal(X).",
      "arc(a,b).",
    ]);
    const literals = ["terminal(a)", "-terminal(a)", "terminal(b)", "-terminal(b)"];
    expect(held(theory, literals)).toEqual(["-terminal(a), terminal(b)"]);
  });

  test("Π6", () => {
    const text = `eligible(X) :- high(X). eligible(X) :- minority(X), fair(X). -eligible(X) :- -fair(X).
      interview(X) :- not eligible(X), not -eligible(X). fair(ann). -high(ann).`;
    const literals = ["eligible(ann)", "-eligible(ann)", "interview(ann)"];
    expect(held(defaultTheory(parse(text)), literals)).toEqual(["interview(ann)"]);
  });

  test("section 7: a disjunctive formula is no disjunctive rule", () => {
    expect(held("p or q.", ["p", "q", "p or q"])).toEqual(["p or q"]);
    expect(held("p : / q. p or -p.", ["p", "-p", "q"])).toEqual([""]);
    expect(() => defaultTheory(parse("p | q."))).toThrow(/not defined for disjunction/);
  });
});

describe("default logic", () => {
  const NIXON = parseDefaultTheory(`quaker and republican.
    quaker : pacifist / pacifist. republican : -pacifist / -pacifist.
    pacifist -> political. -pacifist -> hawk. hawk -> political.`);

  test.each([
    ["pacifist", true, false],
    ["political", true, true],
    ["pacifist and hawk", false, false],
    ["unheard or -unheard", true, true],
  ])("consequence: %s", (formula, credulous, sceptical) => {
    expect(isCredulousConsequence(NIXON, formula)).toBe(credulous);
    expect(isScepticalConsequence(NIXON, formula)).toBe(sceptical);
  });

  test("with no extension, everything is sceptical and nothing credulous", () => {
    const theory = parseDefaultTheory(": -p / p.");
    expect([
      isCredulousConsequence(theory, "#true"),
      isScepticalConsequence(theory, "#false"),
    ]).toEqual([false, true]);
  });

  test("justifications are consistent each by itself", () => {
    expect(held(": p, -p / q.", ["q"])).toEqual(["q"]);
    expect(held(": p and -p / q.", ["q"])).toEqual([""]);
  });

  test("variables, conditions and arithmetic on numbers", () => {
    const text = "n(1..3). m(f(a)). n(X) : -odd(X) / big(X) where X > 1. odd(1+2). m(X) : / k(X).";
    expect(held(text, ["big(1)", "big(2)", "big(3)", "k(f(a))"])).toEqual(["big(2), k(f(a))"]);
  });

  test("a thousand defaults, with more extensions than could be listed", () => {
    const people = Array.from({ length: 500 }, (_, i) => `q(${i}) and r(${i}).`).join(" ");
    const theory = parseDefaultTheory(`${people} q(X) : p(X) / p(X). r(X) : -p(X) / -p(X).`);
    expect(
      [...extensions(theory, { limit: 2 })].map(({ generating }) => generating.length),
    ).toEqual([1000, 1000]);
    expect(isScepticalConsequence(theory, "p(7)")).toBe(false);
    expect(isCredulousConsequence(theory, "p(7) and -p(8)")).toBe(true);
  });

  test("a limit ends the results", () => {
    const found = extensions(NIXON, { budget: { steps: 50 } });
    expect([[...found], found.outcome.stopped]).toEqual([[], "steps"]);
  });

  test.each([
    ["p : q r.", /expected '\/', found 'r'\n.*:1:7/],
    ["p.\nq(a,,b).", /:2:5/],
    ["p(a", /expected '\)', found the end/],
    ["p where q.", /only comparisons/],
    [`${"(".repeat(100_001)}p`, /deeper than 100000/],
    ["e(0). e(X) : / e(s(X)).", /no end\n.*:1:7/],
  ])("refuses the text %#", (text, message) => {
    expect(() => held(text, [])).toThrow(message);
  });

  test.each([
    `${"not not ".repeat(10_000)}p`,
    `q. ${"q -> ".repeat(20_000)}p`,
    `-r. ${"q and (r or (".repeat(10_000)}p${"))".repeat(10_000)}`,
  ])("a formula nests 20,000 deep, case %#", (text) => {
    const printed = parseDefaultTheory(`${text}.`).map((each) => printDefault(each));
    expect(held(printed.join("\n"), ["p", "s"])).toEqual(["p"]);
  });

  test("a formula that is asked for is ground", () => {
    expect(() => isCredulousConsequence(NIXON, "p(X)")).toThrow(/in the place of X/);
  });
});

describe("a prerequisite is joined", () => {
  test.each([
    ["by cases", "p(a) or q(a). p(X) or q(X) : / r(X).", "r(a)"],
    ["by contraposition", "-q(a). p(X) -> q(X). -p(X) : / r(X).", "r(a)"],
    ["through an equivalence", "-q(b). p(b) <-> q(b). not p(X) : / r(X).", "r(b)"],
    ["as a tautology", "c(a). c(b). p(X) or -p(Y) : / r(X) where Y = b.", "r(b)"],
    ["with one side unbound", "c(b). p(a). p(X) or q(Y) : / r(Y).", "r(a), r(b)"],
    ["with anonymous variables", "e(a,b). e(X,_) and e(_,Y) : / r(Y).", "r(b)"],
    ["with computed values", "e(a,1..2). e(b,3). e(X,1+1) : / r(X).", "r(a)"],
    [
      "past the size that is multiplied out",
      `p(a). ${Array(9).fill("(q(X) or p(X))").join(" and ")} : / r(X).`,
      "r(a)",
    ],
  ])("%s", (_, text, expected) => {
    expect(held(text, ["r(a)", "r(b)"])).toEqual([expected]);
  });

  test("the inconsistent extension is generated by every instance without a justification", () => {
    const [{ generating }] = extensions(parseDefaultTheory("p(a). -p(a). q(X) : / r(X)."));
    expect(generating.map((each) => printDefault(each))).toContain("q(a) : / r(a).");
  });

  test("and gives the extensions of all instances, written out", () => {
    const argument = fc.constantFrom("X", "X", "Y", "a", "b");
    const { formula } = fc.letrec((tie) => ({
      formula: fc.oneof(
        { maxDepth: 2 },
        {
          weight: 6,
          arbitrary: fc
            .tuple(fc.constantFrom("p", "p", "-p", "q", "-q", "r"), argument)
            .map(([name, term]) => `${name}(${term})`),
        },
        { weight: 1, arbitrary: fc.constantFrom("#true", "#false") },
        { weight: 1, arbitrary: tie("formula").map((f) => `not ${f}`) },
        {
          weight: 5,
          arbitrary: fc
            .tuple(tie("formula"), fc.constantFrom("and", "or", "->", "<->"), tie("formula"))
            .map((parts) => `(${parts.join(" ")})`),
        },
      ),
    }));
    const axiom = formula.map((f) => `${f.replace(/X/g, "a").replace(/Y/g, "b")}.`);
    const open = fc
      .tuple(formula, fc.array(formula, { maxLength: 1 }), formula)
      .map(
        ([prerequisite, justifications, then]) => `${prerequisite} : ${justifications} / ${then}.`,
      );
    const instances = (text) =>
      ["aa", "ab", "ba", "bb"].map(([x, y]) => text.replace(/X/g, x).replace(/Y/g, y));
    const generated = (lines) =>
      [...extensions(parseDefaultTheory(`c(a). c(b). ${lines.join(" ")}`))]
        .map(({ generating }) => [...new Set(generating.map((each) => printDefault(each)))].sort())
        .sort();

    fc.assert(
      fc.property(fc.array(fc.oneof(axiom, open), { minLength: 2, maxLength: 5 }), (lines) => {
        expect(generated(lines)).toEqual(generated(lines.flatMap(instances)));
      }),
      { seed: 1, numRuns: Number(process.env.NONMONO_RUNS ?? 150) },
    );
  });

  // 1,000 constants give each of these a million instances or more.
  test.each([
    ["e(X,Y) and e(Y,Z) : r(X,Z) / r(X,Z).", "r(7,9)"],
    ["e(X,Y) or f(Y,X) : r(X,Y) / r(X,Y).", "r(7,8)"],
    ["not (e(X,Y) -> f(X,Y)) : / r(X,Y). -f(7,8).", "r(7,8)"],
    ["e(X,Y) and (m(X,Y) or -m(Y,X) or -k(X)) : / r(X,Y). -k(7).", "r(7,8)"],
    ["e(X,Y) : / f(X,Y). f(X,Y) and f(Y,Z) : / r(X,Z).", "r(7,9)"],
  ])("in steps that grow with the facts: %s", (text, goal) => {
    const edges = Array.from({ length: 1000 }, (_, i) => `e(${i},${i + 1}).`).join(" ");
    const theory = parseDefaultTheory(`${edges} ${text}`);
    const found = [...extensions(theory, { budget: { steps: 900_000 } })];
    expect(found.map((each) => each.entails(goal))).toEqual([true]);
  });
});
