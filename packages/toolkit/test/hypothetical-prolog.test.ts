// The benchmarks of Julián-Iranzo and Sáenz-Pérez's appendix, in the engine and translated.
import { parse, printTerm } from "@nonmono/syntax";
import { describe, expect, test } from "vitest";
import { query, transform } from "../src/index.js";

const prolog = (text) => parse(text, { dialect: "prolog" });

function answers(program, goal) {
  return [...query(program, goal)].map(({ bindings }) =>
    Object.values(bindings)
      .map((term) => printTerm(term, "prolog"))
      .join(),
  );
}

const translated = (text) => prolog(transform(prolog(text), "hypothetical-to-prolog").text);

const RANGE = "(range(L,H,Ns) :- (L > H -> Ns = [] ; Ns = [L|Rest], M is L+1, range(M,H,Rest)))";

/** The clauses that an h-version assumes, the others, a goal with the result R, and that result. */
const CLASSICS = {
  deriv: [
    ["expression(x*x+x)"],
    "d(U+V,A+B) :- d(U,A), d(V,B). d(U*V,A*V+U*B) :- d(U,A), d(V,B). d(x,1).",
    "expression(E), d(E,R)",
    ["1*x+x*1+1"],
  ],
  fact: [
    ["fact(0,1)"],
    "fact(N,F) :- N > 0, M is N-1, fact(M,G), F is N*G.",
    "fact(20,R)",
    ["2432902008176640000"],
  ],
  facttr: [
    ["fact(0,Sofar,Sofar)"],
    "fact(N,A,F) :- N > 0, M is N-1, B is N*A, fact(M,B,F).",
    "fact(10,1,R)",
    ["3628800"],
  ],
  nrev: [
    [RANGE],
    "nrev([],[]). nrev([X|T],R) :- nrev(T,S), append(S,[X],R).",
    "range(1,5,Xs), nrev(Xs,R)",
    ["[5,4,3,2,1]"],
  ],
  path: [
    ["arc(a,b)", "arc(b,c)", "arc(a,c)"],
    "path(X,Y) :- arc(X,Y). path(X,Y) :- arc(X,Z), path(Z,Y).",
    "path(a,R)",
    ["b", "c", "c"],
  ],
  primes: [
    [RANGE],
    "sift([],[]). sift([P|T],[P|R]) :- findall(X,(member(X,T), X mod P > 0),S), sift(S,R).",
    "range(2,20,Xs), sift(Xs,R)",
    ["[2,3,5,7,11,13,17,19]"],
  ],
  qsort: [
    ["data([3,1,4,1,5,2])"],
    `qsort([],[]). qsort([P|T],R) :- split(T,P,A,B), qsort(A,C), qsort(B,D), append(C,[P|D],R).
     split([],_,[],[]). split([X|T],P,[X|A],B) :- X < P, split(T,P,A,B). split([X|T],P,A,[X|B]) :- X >= P, split(T,P,A,B).`,
    "data(Xs), qsort(Xs,R)",
    ["[1,1,2,3,4,5]"],
  ],
  queens: [
    [RANGE],
    `place([],Qs,Qs). place(Free,Qs,R) :- select(Q,Free,Rest), safe(Q,1,Qs), place(Rest,[Q|Qs],R).
     safe(_,_,[]). safe(Q,D,[P|Ps]) :- abs(Q-P) =\\= D, E is D+1, safe(Q,E,Ps).`,
    "range(1,4,Xs), place(Xs,[],R)",
    ["[3,1,4,2]", "[2,4,1,3]"],
  ],
};

describe.each(Object.entries(CLASSICS))("%s", (_, [assumed, rest, goal, expected]) => {
  const plain = `${rest} ${assumed.map((clause) => `${clause}.`).join(" ")} run(R) :- ${goal}.`;
  const hypothetical = `${rest} run(R) :- ${assumed.join(" => ")} => (${goal}).`;

  test("has the same answers plain, assumed and translated", () => {
    for (const program of [prolog(plain), prolog(hypothetical), translated(hypothetical)]) {
      expect(answers(program, "run(R)")).toEqual(expected);
    }
  });
});

const names = Array.from({ length: 300 }, (_, at) => `a${at}`);

test.each([
  ["hypo1", `p :- ${names.join(" => ")} => (${names}).`, "p", 1],
  ["hypo2", "p(0) :- a. p(N) :- N > 0, M is N-1, (a => p(M)).", "p(300)", 300],
  ["hypo3", `p :- ${"a => ".repeat(300)}a.`, "p", 300],
  ["own variables", "p :- (q(_) => (q(1), q(2))).", "p", 1],
  ["shared variables", "p :- (q(X) => (q(1), q(2))), X = 1.", "p", 0],
  ["a cut in an assumed clause", "p(Y) :- q(1) => (q(X) :- X = 2, !) => q(3) => q(Y).", "p(Y)", 2],
  ["an if-then in a disjunction", "p(X) :- (a => (a -> X = 1)) ; X = 2.", "p(X)", 2],
  ["a soft if-then in a disjunction", "p(X) :- (a => (a *-> X = 1)) ; X = 2.", "p(X)", 2],
  ["a variable shared late", "p :- (q(X) => not q(2)), X = 3.", "p", 1],
  ["one that then refutes", "p :- (q(X) => not q(2)), X = 2.", "p", 0],
  ["negation and findall", "p :- \\+ a, (a => (\\+ \\+ a, setof(x,a,[x]))), not a.", "p", 1],
])("%s", (_, text, goal, count) => {
  expect(answers(prolog(text), goal)).toHaveLength(count);
  expect(answers(translated(text), goal)).toHaveLength(count);
});

test("the translation refuses to assume a control construct, as the engine does", () => {
  expect(() => translated("p :- ((a ; b) => a).")).toThrow(";/2 is built in");
});

describe("'not' under a premise that shares an unbound variable", () => {
  const program = prolog(`
    r. :- dynamic s/0.
    touched(X) :- (q(X) => not q(2)).
    constrained(X) :- ((q(Y) :- dif(X,Y)) => not q(2)).
    refuted(X) :- (q(X) => not r).
    proved(X) :- (q(X) => not s).`);
  const outcome = (goal, semantics) => {
    const result = query(program, goal, { semantics });
    const found = [...result].map(({ bindings, constraints }) =>
      [...Object.values(bindings), ...constraints].map((term) => printTerm(term, "prolog")).join(),
    );
    return [found, result.outcome.verdict];
  };

  test.each([
    ["touched(X)", "sldnf", [], "floundered"],
    ["touched(X), member(X,[1,2,3])", "sldnf", ["1", "3"], "yes"],
    ["constrained(X), member(X,[1,2,3])", "sldnf", ["2"], "yes"],
    ["refuted(_)", "sldnf", [], "no"],
    ["proved(_)", "sldnf", [""], "yes"],
    ["touched(X)", "constructive", ["dif(X,2)"], "yes"],
    ["constrained(X)", "constructive", ["2"], "yes"],
    ["(q(X) => not not q(2)), X = X", "constructive", ["2"], "yes"],
    ["(q(X) => not q(Y)), member(X,[1,2]), Y = 1", "constructive", ["2,1"], "yes"],
  ])("%s under %s", (goal, semantics, found, verdict) => {
    expect(outcome(goal, semantics)).toEqual([found, verdict]);
  });
});
