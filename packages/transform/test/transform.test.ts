import { parse, parseGoal, printProgram } from "@nonmono/syntax";
import { describe, expect, test } from "vitest";
import {
  closedWorld,
  exceptionsToDif,
  hypotheticalToProlog,
  positiveForm,
  shift,
} from "../src/index.js";

const linesOf = (program) => printProgram(program).trim().split("\n");

test("the positive form takes a name that the program does not have", () => {
  const [first] = positiveForm(parse("-p.")).statements;
  const names = positiveForm(parse(`-p. ${first.head.name}.`)).statements.flatMap(
    ({ head }) => head?.name ?? [],
  );
  expect(new Set(names).size).toBe(2);
  expect(first.head.negated).toBe(false);
});

test("the closed world has a rule for each predicate", () => {
  expect(linesOf(closedWorld(parse("p(a). q :- p(b).")))).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^-p\((\w+)\) :- not p\(\1\)\.$/),
      "-q :- not q.",
    ]),
  );
});

test("the shift moves the other atoms into the body", () => {
  expect(linesOf(shift(parse("a | b :- c.")))).toEqual(["a :- c, not b.", "b :- c, not a."]);
});

describe("exceptions-to-dif", () => {
  const specialised = (text, goal) => {
    const program = parse(text, { dialect: "datalog" });
    return linesOf(exceptionsToDif(program, parseGoal(goal, program)));
  };
  const links = "link(X,Y) :- boat(X,Y). boat(b,c).";

  test("Example 5.1, with a constant", () => {
    expect(specialised(links, "without link(_,c) => link(b,Y)")[0]).toBe(
      "link(X,Y) :- dif(Y,c), boat(X,Y).",
    );
  });

  test("Example 5.1, with a global variable", () => {
    expect(specialised(links, "without link(_,G) => link(b,G)")).toEqual([
      "link(X,Y,G) :- dif(Y,G), boat(X,Y).",
      "boat(b,c).",
      "answer(G) :- link(b,G,G).",
    ]);
  });

  test("section 5's test for a constant, a global and a repeated local variable", () => {
    const [clause] = specialised(
      "p(X1,X2,X3,X4,X5) :- q(X1,X2,X3,X4,X5).",
      "without p(a,G,L1,L2,L2) => p(G,G,G,G,G)",
    );
    expect(clause).toContain("dif([X1,X2,X5],[a,G,X4])");
  });

  test("an exhaustive exception leaves only failure", () => {
    expect(specialised("flight(a,b).", "without flight(_,_) => flight(a,b)")).toContain(
      "flight(_,_) :- false.",
    );
  });

  test("a longer predicate of the same name is not captured", () => {
    expect(specialised("p(a). p(a,b).", "without p(X) => p(X)").slice(0, 2)).toEqual([
      "p2(a,X) :- dif(a,X).",
      "p(a,b).",
    ]);
  });

  test("refuses arithmetic in an exception, which Prolog would leave unevaluated", () => {
    expect(() => specialised("p(2).", "without p(1+1) => p(X)")).toThrow(/for arithmetic/);
  });

  test.each(["p(X) :- q(Y), X = Y+1.", "-p(a).", "p(N) :- count(q(_),N).", ":- p(a).", "call(a)."])(
    "refuses %s",
    (text) => {
      expect(() => specialised(text, "without q(a) => p(X)")).toThrow(
        /exceptions-to-dif is not defined/,
      );
    },
  );
});

describe("hypothetical-to-prolog", () => {
  const translated = (text) => linesOf(hypotheticalToProlog(parse(text, { dialect: "prolog" })));

  test("leaves a program with no implication as it is", () => {
    expect(translated("p(X) :- q(X), call(X). q(true).")).toEqual([
      "p(X) :- q(X), call(X).",
      "q(true).",
    ]);
  });

  test("gives a context only to what can reach an assumed predicate", () => {
    expect(translated("p :- (a => q), r. q :- a. r.")).toEqual(
      expect.arrayContaining(["p_in(Context) :- q_in([rule1|Context]), r.", "r."]),
    );
  });

  test.each(["p(C) :- (C => q).", "p(G) :- (a => call(G)).", "p(L) :- (a(1) => maplist(a,L))."])(
    "refuses %s",
    (text) => {
      expect(() => translated(text)).toThrow(/hypothetical-to-prolog/);
    },
  );
});
