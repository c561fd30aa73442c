import { parse, printTerm } from "@nonmono/syntax";
import { describe, expect, test } from "vitest";
import { check, query, solve, transform } from "../src/index.js";

const answers = (program, goal, options) =>
  [...query(program, goal, options)]
    .map(({ bindings }) =>
      Object.values(bindings)
        .map((term) => printTerm(term))
        .join(" "),
    )
    .sort();

describe.each(["asp", "datalog"])("XY-stratification in %s", (dialect) => {
  const read = (text) => parse(text, { dialect });
  const layers = `
    e(a,b). e(b,c). e(a,c). e(c,a). e(c,d).
    new(nil,a).
    new(s(J),Y) :- new(J,X), e(X,Y), not all(J,Y).
    all(J,X) :- new(J,X).
    all(s(J),X) :- all(J,X), new(s(J),_).
    last(X) :- new(J,X), not new(s(J),_).`;

  test("evaluates a breadth-first search stage by stage", () => {
    expect(answers(read(layers), "new(J,X)", { semantics: "perfect" })).toEqual([
      "nil a",
      "s(nil) b",
      "s(nil) c",
      "s(s(nil)) d",
    ]);
    expect(answers(read(layers), "last(d)", { semantics: "perfect" })).toEqual([""]);
  });

  test.each([
    [layers, "non-recursive"],
    ["p(nil,a). p(s(J),X) :- p(J,X), not p(J,b). p(J,Y) :- p(J,X), e(X,Y).", "stratified"],
    [
      "p(nil,a). d(s(nil),X) :- p(nil,X). p(s(nil),X) :- p(nil,X), not d(s(nil),X).",
      "ground-stages",
    ],
    ["p(nil). p(s(s(J))) :- p(J), not p(s(J)).", /head is not J or s\(J\)/],
    ["p(nil). p(J) :- p(J), not p(s(J)).", /stage other than J/],
    ["p(nil). p(s(J)) :- n(J), not p(J).", /no positive recursive goal/],
    ["p(nil,a). p(s(J),J) :- p(J,X), not p(J,J).", /J occurs elsewhere/],
    ["p(nil). p(zero). p(s(J)) :- p(J), not p(J).", /exit rules/],
    ["p(nil). p(s(J)) :- p(J), not p(s(J)).", /within a stage: p\/1 -> not p\/1/],
    ["p(nil) :- not p(nil).", /within a stage: p at stage 0 -> not p at stage 0/],
    ["p :- not p.", /no argument for a stage/],
  ])("judges %#", (text, expected) => {
    const { cliques, semantics } = check(read(text));
    expect(cliques.map(({ kind, reason }) => reason ?? kind)).toEqual([
      expect.stringMatching(expected),
    ]);
    expect(semantics.includes("perfect")).toBe(typeof expected === "string");
  });

  test("stops where the stages do not end", () => {
    const results = solve(read("on(nil,a). on(s(J),X) :- on(J,X), not on(J,b)."), {
      semantics: "perfect",
      budget: { depth: 50 },
    });
    expect([[...results], results.outcome.stopped]).toEqual([[], "depth"]);
  });
});

describe("magic sets", () => {
  const edge = Array.from({ length: 3000 }, (_, at) => [at, at + 1]);
  const closure = parse(`
    #const start = 2995.
    path(X,Y) :- edge(X,Y).
    path(X,Y) :- edge(X,Z), path(Z,Y).
    apart(X,Y) :- edge(X,_), edge(Y,_), Y > 2997, not path(Y,X).`).withFacts({ edge });

  test.each(["perfect", "well-founded", "stable"])(
    "let a query under %s derive only what it needs",
    (semantics) => {
      const options = { semantics, budget: { atoms: 10_000 } };
      expect(answers(closure, "path(start,Y)", options)).toEqual([
        "2996",
        "2997",
        "2998",
        "2999",
        "3000",
      ]);
      expect(answers(closure, "apart(2999,Y)", options)).toEqual(["2999"]);
    },
  );

  test.each([
    ["p(1). q(X) :- p(X). r(X) :- p(X). :- r(1).", "a constraint"],
    ["p(1). q(X) :- p(X). r(X) :- p(X). -r(1).", "a complementary pair"],
    ["p(1). q(X) :- p(X). r :- not r.", "an odd loop"],
  ])("do not hide, in %s, %s", (text) => {
    const results = query(parse(text), "q(1)");
    expect([[...results], results.outcome.verdict]).toEqual([[], "inconsistent"]);
  });

  test("make no endless series of calls", () => {
    expect(
      answers(parse("p(3). p(X-1) :- p(X), X > 0. q(X) :- p(X). q(X) :- q(f(X))."), "q(1)"),
    ).toEqual([""]);
  });

  test("keep the names, and take no name of the user's", () => {
    const program = parse("p(X,Y) :- e(X,Z), p(Z,Y). magic_p_bf.");
    expect(transform(program, "magic", { goal: "p(a,Y)" }).text.trim().split("\n")).toEqual([
      "magic_p_bf.",
      "magic_p_bf2(a).",
      "magic_p_bf2(Z) :- magic_p_bf2(X), e(X,Z).",
      "p(X,Y) :- magic_p_bf2(X), e(X,Z), p(Z,Y).",
    ]);
    expect(() => transform(parse("{ p }."), "magic", { goal: "p" })).toThrow(/has a choice/);
  });

  test.each(["datalog", "prolog"])("give a program in %s that is read again", (dialect) => {
    const program = parse(
      "e(a,b). e(b,c). t(X,Y) :- e(X,Y) ; e(X,Z), t(Z,Y). u(X) :- t(a,X), not((t(X,c), e(a,X))).",
      { dialect },
    );
    const magic = parse(transform(program, "magic", { goal: "u(X)" }).text, { dialect });
    expect(answers(magic, "u(X)", { semantics: "well-founded" })).toEqual(["c"]);
  });
});

test("an aggregate beside variable stages gets one refusal, which names both", () => {
  const text = "p(0,a). p(s(J),b) :- p(J,a), not p(J,b). n(N) :- count(p(_,_),N).";
  const message = expect.stringMatching(/aggregates in a program whose stages are variables/);
  expect(() => [...solve(parse(text, { dialect: "datalog" }))]).toThrow(
    expect.objectContaining({ diagnostics: [expect.objectContaining({ message })] }),
  );
});
