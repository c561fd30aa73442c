// Humet, "A Framework for a Transformational Approach to Negation".
import { parse, printProgram } from "@nonmono/syntax";
import { describe, expect, test } from "vitest";
import { constructive, sldnf } from "../../resolution/src/index.js";
import { fold, framed, tCompletion, unfold } from "../src/index.js";

const prolog = (text) => parse(text, { dialect: "prolog" });
const lines = (program) => printProgram(program).trimEnd().split("\n");
const start = (text) => framed.from(prolog(text));
const shown = (program) => lines(framed.programOf(program));
const at = (predicate, clause = 0) => ({ predicate, clause });
const names = (signatures) => signatures.map(({ name }) => name);

/** The verdicts on the printed program, with `unknown` where a fair search goes on. */
function verdicts(program, goals) {
  const reread = parse(printProgram(program), { dialect: program.dialect });
  return goals.map((goal) => {
    const options = { limit: 1, search: "iterative-deepening", budget: { steps: 20_000 } };
    const answers = constructive.answers(reread, goal, options);
    return [...answers].length > 0 ? "yes" : answers.outcome.verdict;
  });
}

/** 1 for each goal that plain Prolog proves, and 0 for the others. */
function answerCounts(program, goals) {
  const reread = prolog(printProgram(program));
  return goals.map((goal) => [...sldnf.answers(reread, goal, { limit: 1 })].length);
}

/** The goals that succeed, those that fail and those that loop, and the opposite of their duals. */
function expectMeaning(program, { yes = [], no = [], unknown = [] }) {
  const duals = (goals) => goals.map((goal) => `not_${goal}`);
  const expected = { yes: [...yes, ...duals(no)], no: [...no, ...duals(yes)] };
  for (const [verdict, goals] of Object.entries({
    ...expected,
    unknown: [...unknown, ...duals(unknown)],
  })) {
    expect(verdicts(program, goals), `${goals}`).toEqual(goals.map(() => verdict));
  }
}

function completed(text) {
  const { program, left, stopped } = tCompletion(prolog(text));
  expect({ left, stopped }).toEqual({ left: [], stopped: undefined });
  expect(printProgram(program)).not.toMatch(/\bnot\b|\\\+/);
  return program;
}

describe("the paper's examples", () => {
  test("section 2.2: the correct frame for p", () => {
    const program = framed.negate(start("p(X) :- not q(X). q(X) :- dif(X,a)."), "p/1");
    expect(shown(program)).toEqual(["p(X) :- not q(X).", "not_p(X) :- q(X).", "q(X) :- dif(X,a)."]);
    expect(framed.frameOf(program).map(names)).toEqual([["p", "not_p"]]);
    expect(framed.semidefinedPredicates(program)).toEqual(["q/1"]);
    expect(verdicts(framed.programOf(program), ["not_p(f(X)), not q(X)"])).toEqual(["yes"]);
  });

  test("section 3.1: the negation of one clause, within a frame for r", () => {
    const text = "p(X,X) :- dif([Y],X,f(Y)), q(X), r(X). q(a). r(a).";
    const program = framed.negate(framed.negate(start(text), "r/1"), "p/2");
    expect(shown(program).filter((line) => line.startsWith("not_p"))).toEqual([
      "not_p(T1,T2) :- dif(T2,T1).",
      "not_p(f(Y),f(Y)).",
      "not_p(X,X) :- not q(X).",
      "not_p(X,X) :- not_r(X).",
    ]);
  });

  test("section 3.3: unfolding and defining get nowhere, and the U rule ends it", () => {
    const program = framed.negate(start("p(X) :- p(X). r :- p(X)."), "p/1");
    const unfolded = framed.solveEquations(framed.unfold(program, at("r/0"), 0), at("r/0"));
    expect(shown(unfolded)).toEqual(shown(program));
    const defined = framed.defineAndFold(program, at("r/0"), { literals: [0] });
    expect(shown(defined).slice(2)).toEqual(["r :- r_1.", "r_1 :- p(_)."]);
    expect(shown(framed.negate(framed.makeUndefined(program), "r/0"))).toEqual([
      "p(X) :- p(X).",
      "not_p(X) :- not_p(X).",
      "r :- r.",
      "not_r :- not_r.",
    ]);
    expectMeaning(completed("p(X) :- p(X). r :- p(X)."), { unknown: ["r", "p(a)"] });
  });

  test("Example 1", () => {
    const text = "q(a). q(f(X)) :- dif(X,Y), q(Y).";
    expect(tCompletion(prolog(text)).frame).toHaveLength(3);
    expectMeaning(completed(text), {
      yes: ["q(a)", "q(f(a))", "q(f(b))"],
      no: ["q(b)", "q(g(a))"],
    });
  });

  test("Example 2", () => {
    const text = "p(f(X,X)) :- dif(X,a). p(X) :- not p(f(X,Y)).";
    expectMeaning(completed(text), { yes: ["p(f(b,b))"], unknown: ["p(a)", "p(b)", "p(f(a,a))"] });
    const { steps } = tCompletion(prolog(text), { trace: true });
    expect(steps.slice(-3).map(({ rule, clauses }) => [rule, ...clauses])).toEqual([
      ["unfold", "p_2(X) :- dif(Y,X), not p_2(f(X,Y))."],
      ["undefined", "p_2(X) :- p_2(X)."],
      ["negate", "not_p_2(X) :- not_p_2(X)."],
    ]);
  });

  test("Example 3 has no end, and leaves a partial frame", () => {
    const program = prolog("p(X) :- p(f(X,Y)). p(X) :- not p(f(X,Y)). s(a).");
    const result = tCompletion(program, { budget: { steps: 20_000 } });
    expect(result.stopped).toBe("steps");
    expect(names(result.left)).toEqual(["p_1", "p_2"]);
    expectMeaning(result.program, { yes: ["s(a)"], no: ["s(b)"], unknown: ["p(a)"] });
  });
});

describe("the strategy", () => {
  const APPEND = "app([],L,L). app([H|T],L,[H|R]) :- app(T,L,R).";
  const MEMBER = "mem(X,[X|_]). mem(X,[_|T]) :- mem(X,T).";

  test.each([
    ["a join", "e(a,b). e(b,c). g(X,Y) :- e(X,Z), e(Z,Y).", ["g(a,c)"], ["g(a,b)", "g(z,z)"]],
    [
      "left recursion",
      "e(a,b). e(b,c). t(X,Y) :- e(X,Y). t(X,Y) :- t(X,Z), e(Z,Y).",
      ["t(a,c)"],
      ["t(c,a)"],
    ],
    ["a game", "m(a,b). m(b,c). w(X) :- m(X,Y), not w(Y).", ["w(b)"], ["w(a)", "w(c)"]],
    [
      "sublists",
      `${APPEND} sub(X,Y) :- app(_,X,Z), app(Z,_,Y).`,
      ["sub([b],[a,b,c])"],
      ["sub([a,c],[a,b,c])"],
    ],
    [
      "subsets",
      `${MEMBER} out(A,B) :- mem(X,A), not mem(X,B). in(A,B) :- \\+ out(A,B).`,
      ["in([a,b],[b,c,a])"],
      ["in([a,d],[b,c,a])"],
    ],
    [
      "recursion at two speeds",
      "ev(0). ev(s(s(X))) :- ev(X). lt(0,s(_)). lt(s(X),s(Y)) :- lt(X,Y). up(X) :- lt(X,Y), ev(Y).",
      ["up(s(0))"],
      ["up(a)"],
    ],
    ["\\+ for no value", "e(a,b). leaf(X) :- \\+ e(X,_).", ["leaf(b)"], ["leaf(a)"]],
    ["\\= for no value", "p(X) :- X \\= f(Y).", ["p(a)"], ["p(f(a))"]],
    ["\\== for some value", "p(X) :- X \\== f(_).", ["p(a)", "p(f(a))"], []],
    ["not for some value", "e(a,b). miss(X) :- not e(X,_).", ["miss(a)"], []],
    ["a predicate with no clause", "p :- not q.", ["p"], ["q"]],
    [
      "disjunction and \\=",
      "p(X) :- X = a ; X \\= f(_), X \\= a, fail ; X = g(_).",
      ["p(a)", "p(g(b))"],
      ["p(b)"],
    ],
    [
      "a subgoal that is an instance of another",
      "q(X) :- r(X,Z). q(b) :- r(Y,X). r(a,b).",
      ["q(b)"],
      ["q(c)"],
    ],
  ])("%s", (_, text, yes, no) => expectMeaning(completed(text), { yes, no }));

  test("a finite failure stays one where the predicate is called with a variable", () => {
    const text = `${MEMBER} bad(X) :- never. d(L) :- bad(X), mem(X,L). top :- d(L).`;
    expect(verdicts(prolog(`:- dynamic never/0. ${text}`), ["top"])).toEqual(["no"]);
    expect(verdicts(completed(text), ["not_top"])).toEqual(["yes"]);
  });

  test("no name is captured", () => {
    const { program, frame } = tCompletion(prolog("p(X) :- q(X,Y). q(a,b). not_p(c). p_1(d)."));
    expect(frame.map(names)).toContainEqual(["p", "not_p2"]);
    expect(verdicts(program, ["not_p(b)", "not_p2(b)", "p(d)", "not_not_p(b)"])).toEqual([
      "no",
      "yes",
      "no",
      "yes",
    ]);
  });

  test("many long clauses do not multiply out", () => {
    const rules = Array.from({ length: 40 }, (_, i) => `p(X) :- a${i}(X), b${i}(X), not c${i}(X).`);
    const program = completed(`${rules.join(" ")} a0(k). b0(k).`);
    expect(program.statements.length).toBeLessThan(600);
    expect(answerCounts(program, ["not_p(k)", "not_p(j)"])).toEqual([0, 1]);
  });

  test("a long table and a long list", () => {
    const facts = Array.from({ length: 1500 }, (_, i) => `e(${i},${i + 1}).`).join(" ");
    const list = `l([${Array(5000).fill("a")}]).`;
    const goals = ["not_e(7,8)", "not_e(7,9)", "not_l([a])"];
    expect(answerCounts(completed(`${facts} ${list}`), goals)).toEqual([0, 1, 1]);
  });

  test("in asp, a quantified disequation negates a fact", () => {
    const { program } = tCompletion(parse("even(0). even(s(X)) :- not even(X). z :- not even(_)."));
    expect(lines(program)).toContain("not_even(T) :- T != 0, not matches(T).");
    expectMeaning(program, { yes: ["even(s(s(0)))"], no: ["even(s(0))", "even(g(b))", "z"] });
  });

  test.each([
    ["p(X) :- X > 1.", "prolog", /an order on terms|arithmetic/],
    ["p :- q, !.", "prolog", /the cut/],
    ["dif(a,b).", "prolog", /a dif of its own/],
    [":- p.", "asp", /constraints/],
    ["{ p }.", "asp", /not an atom/],
    ["-p.", "asp", /positive-form/],
    ["p(X+1) :- p(X).", "asp", /arithmetic/],
    ["#component a.", "asp", /this statement/],
  ])("refuses %s, with its place", (text, dialect, message) => {
    const run = () => tCompletion(parse(text, { dialect }));
    expect(run).toThrow(message);
    expect(run).toThrow(/:1:\d+/);
  });
});

describe("the rules, one at a time", () => {
  test.each([
    ["solveEquations", "p(X,Y) :- X = f(Y).", ["p(f(Y),Y)."]],
    ["solveEquations", "p(X,X) :- X = f(X).", [":- dynamic p/2."]],
    ["solveDisequations", "p(X,Y) :- dif(f(X),f(a)), dif(a,b).", ["p(X,_) :- dif(X,a)."]],
    ["solveDisequations", "p(X,Y) :- dif([Z],X,Z).", [":- dynamic p/2."]],
    ["removeRedundantDisequations", "p(X,Y) :- dif(X,Z), dif(X,Y).", ["p(X,Y) :- dif(X,Y)."]],
    [
      "deleteSubsumed",
      "p(X,b) :- dif([Z],X,f(Z)), p(X,X). p(X,Y) :- dif(X,f(Y)).",
      ["p(X,Y) :- dif(X,f(Y))."],
    ],
  ])("%s on %s", (rule, text, expected) => {
    expect(shown(framed[rule](start(text), at("p/2")))).toEqual(expected);
  });

  test.each([
    ["negate", "p(X) :- q(X,Y).", ["p/1"], /not deniable/],
    ["negate", "p.", ["q/0"], /no predicate q\/0/],
    ["solveEquations", "p(a).", [at("p/1")], /no equation/],
    ["solveEquations", "p(a).", [at("p/1", 1)], /no clause at 1/],
    ["solveDisequations", "p(X) :- dif(X,a).", [at("p/1")], /left to solve/],
    ["removeRedundantDisequations", "p(X) :- dif(f(X,Y),f(a,Y)).", [at("p/1")], /no disequation/],
    ["removeRedundantDisequations", "p(X) :- dif(X,Y), q(Y).", [at("p/1")], /no disequation/],
    ["deleteSubsumed", "p(X) :- dif(X,f(a)). p(X) :- dif([Z],X,f(Z)).", [at("p/1")], /no other/],
    ["unfold", "p(X) :- p(Y).", [at("p/1"), 0], /its own definition/],
    ["unfold", "p(X) :- not q(Y).", [at("p/1"), 0], /no positive literal/],
    ["unfold", "p(X) :- q(X).", [at("p/1"), 0], /deniable already/],
    ["defineAndFold", "p(X) :- q(X,Y), r(Y).", [at("p/1"), { literals: [0] }], /Y links it/],
    ["makeUndefined", "p :- p. p :- q(X).", [], /exactly one clause/],
    ["makeUndefined", "p(X) :- p(X).", [], /no local variable/],
    ["makeUndefined", "p(X) :- dif(X,a), not p(f(X,Y)).", [], /smaller independent subgoal/],
  ])("%s refuses %s", (rule, text, args, message) => {
    expect(() => framed[rule](start(text), ...args)).toThrow(message);
  });

  test("the U rule refuses where unfolding makes progress", () => {
    const program = framed.negate(start("q(a). p :- q(X)."), "q/1");
    expect(() => framed.makeUndefined(program)).toThrow(/changes when q\/1 is unfolded/);
  });
});

describe("fold and unfold", () => {
  const text = "g(X,Y) :- e(X,Z), e(Z,Y), dif(X,Z). e(a,b). out(A) :- e(A,B), dif(A,B).";

  test("unfolding", () => {
    expect(lines(unfold(prolog(text), at("g/2"), 0))[0]).toBe("g(a,Y) :- e(b,Y).");
  });

  test("folding", () => {
    const program = prolog(`h(X) :- r(X), dif(f(X),Z), e(f(X),Z). ${text}`);
    expect(lines(fold(program, at("h/1"), "out/1"))[0]).toBe("h(X) :- r(X), out(f(X)).");
  });

  test("folding must be reversible", () => {
    expect(() => fold(prolog(text), at("g/2"), "out/1")).toThrow(/no subgoal/);
    expect(() => fold(prolog(text), at("out/1"), "out/1")).toThrow(/its own predicate/);
    expect(() => fold(prolog("p :- q. r :- q. r."), at("p/0"), "r/0")).toThrow(/exactly one/);
    expect(() => fold(prolog("p :- q(X,X). r :- q(X,Y)."), at("p/0"), "r/0")).toThrow(/no subgoal/);
  });
});
