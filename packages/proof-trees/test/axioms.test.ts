// The examples are those of Momigliano and Ornaghi, "An Introduction to Regular Search Spaces".
import { build, parse, parseTerm, printTerm } from "@nonmono/syntax";
import { isVariant, match, substitute, unify } from "@nonmono/unify";
import { describe, expect, test } from "vitest";
import {
  assumptions,
  continuations,
  eigenvariable,
  fSystem,
  irregularity,
  isInstance,
  isProofTree,
  isSimilar,
  maximalTrees,
  pfSystem,
  printProofTree,
  proofs,
  pSystem,
} from "../src/index.js";

const program = (text) => parse(text, { dialect: "prolog" });
/** The variable V is the eigenvariable v. */
const term = (text) => substitute(parseTerm(text, "prolog"), new Map([["V", eigenvariable("v")]]));
const leaf = (text) => ({ conclusion: term(text) });
const step = (text, rule, axiom, ...premises) => ({
  ...leaf(text),
  step: { rule, axiom, premises },
});
const areVariants = (one, other) => isInstance(one, other) && isInstance(other, one);
const proved = (system, goal, options) =>
  [...proofs(system, term(goal), options)].map(({ conclusion }) => printTerm(conclusion, "prolog"));

const SUM = "sum(X,0,X). sum(X,s(Y),s(Z)) :- sum(X,Y,Z).";
const ODD = "odd(s(0)). odd(s(s(Y))) :- odd(Y).";
const EVEN = "even(0). even(s(X)) :- not even(X).";

describe("the P-system", () => {
  const odd = {
    kind: "success",
    head: term("odd(X)"),
    body: [term("not sum(Z,Z,X)")],
    forall: ["Z"],
  };

  test("section 2.2: a quantified body brings an eigenvariable", () => {
    const system = pSystem([odd]);
    const [P] = system.rules;
    const [tree, ...others] = continuations(system, leaf("odd(X)"), []);
    expect(others).toEqual([]);
    expect(printProofTree(tree)).toBe("odd(X)  (P)\n  not sum($v1,$v1,X)  (assumed)");
    expect(isProofTree(step("odd(X)", P, odd, leaf("not sum(V,V,X)")))).toBe(true);
    expect(isProofTree(step("odd(X)", P, odd, leaf("not sum(0,0,X)")))).toBe(false);
    expect(isProofTree(step("odd(V)", P, odd, leaf("not sum(V,V,V)")))).toBe(false);
  });

  test("an axiom may have a negative head, and an eigenvariable is never bound", () => {
    const fact = (head) => ({ kind: "success", head: term(head), body: [] });
    expect(proved(pSystem([odd, fact("not sum(Y,Y,s(0))")]), "odd(X)")).toEqual(["odd(s(0))"]);
    expect(proved(pSystem([odd, fact("not sum(0,0,s(0))")]), "odd(X)")).toEqual([]);
    // Here X would have to be the eigenvariable, which does not exist outside its step.
    expect(proved(pSystem([odd, fact("not sum(Y,Y,Y)")]), "odd(X)")).toEqual([]);
  });

  test("a variable of the body alone is chosen before the quantified one", () => {
    const axiom = { kind: "success", head: term("p"), body: [term("eq(Y,W)")], forall: ["Y"] };
    const eq = { kind: "success", head: term("eq(X,X)"), body: [] };
    expect(proved(pSystem([axiom, eq]), "p")).toEqual([]);
  });

  test("section 2.2: an SLD derivation is a chain of continuations", () => {
    const system = pSystem(program(SUM));
    const [[P], [ax0, ax1]] = [system.rules, system.axioms];
    const [second] = continuations(system, leaf("sum(s(s(0)),s(0),X0)"), []);
    const expected = step("sum(s(s(0)),s(0),s(X1))", P, ax1, leaf("sum(s(s(0)),0,X1)"));
    expect(areVariants(second, expected)).toBe(true);

    const [third] = continuations(system, second, assumptions(second)[0].path);
    const proof = step(
      "sum(s(s(0)),s(0),s(s(s(0))))",
      P,
      ax1,
      step("sum(s(s(0)),0,s(s(0)))", P, ax0),
    );
    expect(areVariants(third, proof)).toBe(true);
    expect(assumptions(third)).toEqual([]);

    const [general, ...others] = maximalTrees(third);
    expect(others).toEqual([]);
    expect(isVariant(general.conclusion, term("sum(X,s(0),s(X))"))).toBe(true);
    expect([isInstance(third, general), isInstance(general, third)]).toEqual([true, false]);
    expect([isSimilar(third, general), isSimilar(third, second)]).toEqual([true, false]);
  });

  test("Example 1: it is regular", () => {
    expect(
      irregularity(pSystem(program(`${SUM} ${ODD} p(X) :- odd(X), sum(X,X,_).`)), 5),
    ).toBeUndefined();
  });

  test("Proposition 3.5: the selection function does not matter", () => {
    const system = pSystem(program("p(X,Y) :- q(X), q(Y), r(X). q(a). q(b). r(b)."));
    for (const select of [(open) => open[0], (open) => open.at(-1)]) {
      expect(proved(system, "p(X,Y)", { select }).sort()).toEqual(["p(b,a)", "p(b,b)"]);
    }
  });
});

describe("the F and PF-systems", () => {
  test("section 4.1: three similar trees with no common generalisation", () => {
    const system = fSystem(program(ODD));
    const [[F], [fax]] = [system.rules, system.axioms];
    const trees = [
      step("not odd(0)", F, fax),
      step("not odd(s(s(W)))", F, fax, leaf("not odd(W)")),
      step("not odd(W)", F, fax, leaf("not true"), leaf("not odd(V)")),
    ];
    expect(trees.map(isProofTree)).toEqual([true, true, true]);
    expect(trees.every((tree) => isSimilar(tree, trees[0]))).toBe(true);
    const maximal = [...maximalTrees(trees[0])];
    for (const tree of trees) {
      expect(maximal.filter((each) => isInstance(tree, each))).toHaveLength(1);
      expect(maximal.some((each) => areVariants(tree, each))).toBe(true);
    }
    // The third is not closed under substitution.
    expect(isProofTree(step("not odd(0)", F, fax, leaf("not true"), leaf("not odd(V)")))).toBe(
      false,
    );

    const [one, other] = irregularity(system, 1);
    expect([isSimilar(one, other), isInstance(one, other), isInstance(other, one)]).toEqual([
      true,
      false,
      false,
    ]);
  });

  test("Example 2 and Theorem 1: the product has two failure axioms, and needs both", () => {
    const system = fSystem(program(`t(X,0,0). t(X,s(Y),Z) :- t(X,Y,W), sum(W,X,Z). ${SUM}`));
    const [first, second] = system.axioms;
    const literals = ({ cases }) => cases.map(({ literal }) => printTerm(literal));
    expect([literals(first), literals(second)]).toEqual([
      ["true", "t(X,Y,W)"],
      ["true", "sum(W,X,Z)"],
    ]);
    const axiomFor = (goal) => [...proofs(system, term(goal), { limit: 1 })][0]?.step.axiom;
    expect(axiomFor("not t(0,s(a),0)")).toBe(first);
    expect(axiomFor("not t(s(0),s(0),0)")).toBe(second);
    expect(axiomFor("not t(s(0),s(0),s(0))")).toBeUndefined();
  });

  test("Theorem 1 fails where body literals share a variable that the head lacks", () => {
    const found = proofs(fSystem(program("p :- q(X), r(X). q(a). r(b).")), term("not p"));
    expect([[...found], found.outcome.exhausted]).toEqual([[], true]);
  });

  test("section 4.3: an eigenvariable keeps negation sound", () => {
    const system = pfSystem(program("p :- not q(X). q(a)."));
    const [tree] = continuations(system, leaf("not p"), []);
    expect(printProofTree(tree)).toBe("not p  (F)\n  q($v1)  (assumed)");
    expect([...continuations(system, tree, [0])]).toEqual([]);
    expect(proved(system, "not p")).toEqual([]);
    expect(proved(pfSystem(program("p :- not q(X). q(a)."), [term("b")]), "p")).toEqual(["p"]);
  });

  test("section 4.3: backtracking over maximal trees answers an open negation", () => {
    const system = pfSystem(program(EVEN));
    const [[, F], [, , fax]] = [system.rules, system.axioms];
    const expected = [
      step("not even(X0)", F, fax, leaf("not true"), leaf("even(V)")),
      // The paper leaves this one out. It is as stuck as the first.
      step("not even(0)", F, fax, leaf("not true")),
      step("not even(s(X1))", F, fax, leaf("even(X1)")),
    ];
    const found = [...continuations(system, leaf("not even(X0)"), [])];
    expect(found.map((tree, index) => areVariants(tree, expected[index]))).toEqual([
      true,
      true,
      true,
    ]);
    expect([...continuations(system, found[2], [0])]).toHaveLength(2);

    const odd = [...proofs(system, term("not even(X)"), { limit: 3 })];
    expect(odd.map(({ conclusion }) => printTerm(conclusion.args[0]))).toEqual([
      "even(s(0))",
      "even(s(s(s(0))))",
      "even(s(s(s(s(s(0))))))",
    ]);
    expect(odd.every(isProofTree)).toBe(true);
  });

  test("a repeated variable gives maximal trees without end, and the search stays fair", () => {
    const system = pfSystem(program("eq(X,X). n(0). n(s(X)) :- n(X)."));
    const found = [...proofs(system, term("not eq(X,Y)"), { limit: 6 })];
    expect(found).toHaveLength(6);
    for (const { conclusion } of found) expect(unify(...conclusion.args[0].args)).toBeUndefined();
  });

  test("what is no clause of literals is refused with its place", () => {
    expect(() => pfSystem(parse("p(X) :- q(X), X > 1."))).toThrow(/<program>:1:15/);
    expect(() => pfSystem(parse("p(X+1) :- q(X)."))).toThrow(/arithmetic/);
    expect(() => pSystem(parse("{ p }."))).toThrow(/choice rules/);
  });
});

test("an endless search ends at the budget", () => {
  const system = pSystem(program("p :- p."));
  for (const [limit, budget] of Object.entries({ depth: 30, steps: 10_000, atoms: 20 })) {
    const found = proofs(system, term("p"), { budget: { [limit]: budget } });
    expect([[...found], found.outcome.stopped]).toEqual([[], limit]);
  }
});

test("a system of the user's: rewriting, with pairs of terms as axioms", () => {
  const rewrite = {
    name: "rewrite",
    relates: (goal, [from, to], premises) =>
      match(build.func("", [from, ...to]), build.func("", [goal, ...premises])) !== undefined,
    resolve(goal, [from, to], fresh) {
      const renaming = new Map([["X", fresh.variable()]]);
      const substitution = unify(substitute(from, renaming), goal);
      if (!substitution) return [];
      const premises = to.map((each) => substitute(substitute(each, renaming), substitution));
      return [{ substitution, premises }];
    },
  };
  const axioms = [
    [term("z"), []],
    [term("s(s(X))"), [term("X")]],
  ];
  expect(proved({ rules: [rewrite], axioms }, "s(N)", { limit: 2 })).toEqual([
    "s(s(z))",
    "s(s(s(s(z))))",
  ]);
  expect(irregularity({ rules: [rewrite], axioms }, 4)).toBeUndefined();
});

test("a head that repeats a variable loses no true instance of a negated goal", () => {
  const system = pfSystem(program("p(Y,a) :- r(a,Y). p(Z,Z) :- r(Z,Z). r(a,b)."));
  const conclusions = [...proofs(system, term("not(p(B,A))"))].map(({ conclusion }) => conclusion);
  const isProved = (text) => conclusions.some((each) => unify(each, term(`not(p(${text}))`)));
  expect(["a,a", "a,b", "b,a", "b,b"].filter(isProved)).toEqual(["a,a", "a,b", "b,b"]);
});
