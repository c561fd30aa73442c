import { parse, printTerm } from "@nonmono/syntax";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { constructive } from "../src/index.js";
import { ask, run, runs, verdict } from "./ask.js";

const even = "even(0). even(s(X)) :- not even(X).";

describe("dif", () => {
  test.each([
    ["dif(X,a), member(X,[a,b])", ["X=b"]],
    ["dif(X,a), dif(X,a)", ["dif(X,a)"]],
    ["dif(X,Y), X = Z, Y = Z", []],
    ["dif(f(X,Y),f(a,b)), Y = b", ["Y=b dif(X,a)"]],
    ["dif(f(X,Y),f(a,b)), Y = c", ["Y=c"]],
    ["dif(X,f(X)), dif(Y,_)", [""]],
    ["dif([_Y],X,f(_Y)), member(X,[f(a),g(a),f(_)])", ["X=g(a)"]],
    ["dif([_Y],X,f(_Y,_Y)), X = f(A,B)", ["X=f(A,B) dif(B,A)"]],
    ["dif([_Y],X,f(_Y)), _Y = a", ["dif([_A],X,f(_A))"]],
    ["dif(X,a), X \\= a", ["dif(X,a)"]],
    ["findall(_X,dif(_X,a),[Y])", ["dif(Y,a)"]],
  ])("%s", (goal, expected) => {
    expect(ask("", goal)).toEqual(expected);
  });
});

describe("sldnf", () => {
  const text = "p(a). p(b). q(a). stuck :- not q(_). first(X) :- p(X), !.";

  test("not waits, and Prolog's negation does not", () => {
    expect(ask(text, "not q(X), p(X)")).toEqual(["X=b"]);
    expect(ask(text, "not q(X), first(X)")).toEqual(["X=b"]);
    expect(verdict(text, "\\+ q(X), p(X)")).toBe("no");
  });

  test("floundering names the literal", () => {
    const { verdict, diagnostics } = run(even, "even(s(X))");
    expect([verdict, diagnostics[0].message]).toEqual(["floundered", "floundered on not even(_A)"]);
  });

  test.each([
    "not stuck",
    "not not stuck",
    "\\+ stuck",
    "(stuck -> true ; true)",
    "(stuck *-> true ; true)",
    "findall(x, stuck, L)",
    "forall(stuck, fail)",
    "(stuck, ! ; true)",
  ])("%s flounders", (goal) => {
    expect(verdict(text, goal)).toBe("floundered");
  });

  test("what is decided anyway does not flounder", () => {
    expect(verdict(text, "stuck, fail")).toBe("no");
    expect(verdict(text, "not (stuck ; p(a))")).toBe("no");
    expect(verdict(text, "not not (stuck ; p(a))")).toBe("yes");
    expect(run(text, "stuck ; true").diagnostics[0].message).toMatch(/answers may be missing/);
  });
});

describe("constructive negation", () => {
  const options = { procedure: constructive };

  test.each([
    ["p(X) :- not q(X). q(a). q(b).", "not p(X)", ["X=a", "X=b"]],
    ["q(a). q(f(_)).", "not q(X)", ["dif(X,a) dif([_A],X,f(_A))"]],
    ["p :- not q(_). q(a).", "p", [""]],
    ["p :- not q(_). q(_).", "not p", [""]],
    ["g(X) :- e(X,_). e(a,b).", "not g(a)", []],
    ["g(X) :- e(X,Y), Y > 1. e(a,1). e(b,2).", "not g(X)", ["dif(X,a) dif(X,b)", "X=a"]],
    ["q(X) :- dif(X,a).", "not q(X)", ["X=a"]],
    ["", "not between(1,2,X)", ["dif(X,1) dif(X,2)"]],
    ["", "not member(X,[a,b])", ["dif(X,a) dif(X,b)"]],
    ["p(X) :- r, q(X). q(a). r. r. r.", "not p(X)", ["dif(X,a)"]],
    ["p(X) :- not q(X). q(_). q(_). q(a).", "not p(X)", [""]],
    [
      `p(Y) :- q(b), not q(Y). p(a) :- q(X), q(Y).
       q(Z) :- r. q(X) :- r, dif(X,a), r. q(X) :- r. r. r.`,
      "not p(A)",
      ["dif(A,a)"],
    ],
    ["q(a).", "findall(_X, not q(_X), [Y])", ["dif(Y,a)"]],
  ])("%s ?- %s", (text, goal, expected) => {
    expect(ask(text, goal, options).sort()).toEqual(expected.sort());
  });

  test("answers where the negated goal has infinitely many", () => {
    expect(ask(even, "not even(X)", { ...options, limit: 3 })).toEqual([
      "dif(X,0) dif([_A],X,s(_A))",
      "X=s(0)",
      "X=s(s(_A)) dif(_A,0) dif([_B],_A,s(_B))",
    ]);
  });

  // Three constants that no program names stand for all the others: no clause has more variables.
  const domain = ["a", "b", "u", "v", "w"];
  const arg = fc.constantFrom("X", "Y", "Z", "a", "b");
  const literal = (level) =>
    fc.record({ on: fc.integer({ min: -1, max: level - 1 }), not: fc.boolean(), x: arg, y: arg });
  const clause = (level) =>
    fc.record({ x: arg, y: arg, body: fc.array(literal(level), { maxLength: 2 }) });
  const programs = fc.tuple(...[0, 1, 2].map((level) => fc.array(clause(level), { maxLength: 2 })));
  const write = ({ on, not, x, y }) =>
    on < 0 ? (not ? `dif(${x},${y})` : `${x} = ${y}`) : `${not ? "not " : ""}p${on}(${x},${y})`;

  function perfectModel(program) {
    const model = new Set();
    const assignments = domain.flatMap((X) =>
      domain.flatMap((Y) => domain.map((Z) => ({ X, Y, Z, a: "a", b: "b" }))),
    );
    for (const [level, clauses] of program.entries()) {
      for (const { x, y, body } of clauses) {
        for (const s of assignments) {
          const holds = (l) =>
            l.not !== (l.on < 0 ? s[l.x] === s[l.y] : model.has(`p${l.on}(${s[l.x]},${s[l.y]})`));
          if (body.every(holds)) model.add(`p${level}(${s[x]},${s[y]})`);
        }
      }
    }
    return model;
  }

  test("the instances of the answers are those of the perfect model", () => {
    fc.assert(
      fc.property(programs, fc.boolean(), (program, not) => {
        const clauses = program.flatMap((each, level) =>
          each.map(({ x, y, body }) => `p${level}(${x},${y}) :- ${["true", ...body.map(write)]}.`),
        );
        const text = `:- dynamic p0/2, p1/2, p2/2.\n${clauses.join("\n")}`;
        const model = perfectModel(program);
        const results = constructive.answers(
          parse(text, { dialect: "prolog" }),
          `${not ? "not " : ""}p2(A,B)`,
        );
        const answers = [...results];
        expect(results.outcome.diagnostics, text).toEqual([]);
        const covers = ({ bindings, constraints }, point) => {
          const ground = (term) =>
            printTerm(term, "prolog").replace(/[AB]/g, (name) => point[name]);
          return (
            Object.entries(bindings).every(([name, term]) => ground(term) === point[name]) &&
            constraints.every(({ args }) => ground(args[0]) !== ground(args[1]))
          );
        };
        for (const A of domain) {
          for (const B of domain) {
            const isCovered = answers.some((answer) => covers(answer, { A, B }));
            expect(isCovered, `${text}\nat ${A},${B}`).toBe(not !== model.has(`p2(${A},${B})`));
          }
        }
      }),
      runs(500),
    );
  });
});

test("negations that become ground together are selected from left to right", () => {
  const text = "yes(c). stuck(c) :- not yes(_). both(c,c).";
  for (const binder of ["both(X,Y)", "both(Y,X)"]) {
    expect(verdict(text, `not yes(X), not stuck(Y), ${binder}`)).toBe("no");
    expect(verdict(text, `not stuck(X), not yes(Y), ${binder}`)).toBe("floundered");
  }
});

test("a stuck conjunction is named with its brackets", () => {
  const { diagnostics } = run("p(1). q(1).", "not (p(X), q(X))");
  expect(diagnostics[0].message).toBe("floundered on not (p(_A),q(_A))");
});

test("a quantified disequation has its list in the asp dialect too", () => {
  const { answers } = run("p(f(X,Y)).", "not p(Z)", { dialect: "asp", procedure: constructive });
  expect(answers).toEqual(["dif([_A,_B],Z,f(_A,_B))"]);
});
