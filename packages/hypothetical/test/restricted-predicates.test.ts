// The examples of the paper on restricted predicates in DES, by its sections.
import { describe, expect, test } from "vitest";
import { ask, run } from "./ask.js";

describe("2.2, the university", () => {
  const university = `
    take(adam,eng). take(scott,his). take(pete,his). take(scott,lp). take(pete,eng). take(tony,his).
    grad(S) :- take(S,his), take(S,eng).`;
  const easier = "(grad(S) :- take(S,his), take(S,lp))";

  test.each([
    ["grad(S)", ["pete"]],
    ["take(tony,eng) => grad(tony)", ["yes"]],
    ["take(tony,eng) /\\ take(adam,his) => grad(S)", ["adam", "pete", "tony"]],
    [`${easier} => grad(S)`, ["pete", "scott"]],
    [`(${easier} => grad(S)), not grad(S)`, ["scott"]],
    ["-take(pete,eng) => grad(pete)", []],
    ["-take(pete,eng) => take(pete,eng) => grad(pete)", []],
  ])("%s", (goal, expected) => {
    expect(ask(university, goal)).toEqual(expected);
  });

  const courses = "pre(eng,lp). pre(hist,eng). pre(Pre,Post) :- pre(Pre,X), pre(X,Post).";

  test("Example 5", () => {
    expect(ask(courses, "pre(lp,hist) => pre(X,X)")).toEqual(["eng", "hist", "lp"]);
    expect(run(`${courses} :- pre(X,X).`, "pre(lp,hist) => pre(X,Y)")).toMatchObject({
      answers: ["eng lp", "hist eng", "hist lp"],
      warnings: [expect.stringMatching(/'pre\(lp,hist\)' is left out.*X = eng; X = hist; X = lp$/)],
    });
  });

  test("the coins", () => {
    expect(
      run(":- win, heads. win :- heads ; tails.", "heads /\\ tails => win, not heads"),
    ).toMatchObject({
      answers: ["yes"],
      warnings: [expect.stringContaining("'heads' is left out")],
    });
  });

  test("Example 7, whose restricting rule removes every tuple", () => {
    const reversed = "(-pre(A,B) :- pre(A,X), pre(X,B)) /\\ (pre(A,B) :- pre(B,X), pre(X,A))";
    expect(ask(courses, `${reversed} => pre(A,B)`)).toEqual([]);
  });
});

describe.each(["-p(X) :- p(X), X mod 2 = 1.", "-p(X) :- X=1 ; -p(Y), X=Y+2, X<10."])(
  "3, with %s",
  (rule) => {
    test.each([
      ["p(X)", ["10", "2", "4", "6", "8"]],
      ["-p(X)", ["1", "3", "5", "7", "9"]],
      ["not p(1)", ["yes"]],
      ["not -p(1)", []],
    ])("%s", (goal, expected) => {
      expect(ask(`p(X) :- X=1 ; p(Y), Y<10, X=Y+1. ${rule}`, goal)).toEqual(expected);
    });
  },
);

test("5.2, closed stations", () => {
  const metro = `
    connected(a,b). connected(b,c). connected(c,d). closed(b).
    route(X,Y) :- connected(X,Y) ; connected(Y,X).
    route(X,Y) :- route(X,Z), route(Z,Y).
    open(X,Y) :- (-connected(A,B) :- connected(A,B), closed(A)) /\\
                 (-connected(A,B) :- connected(A,B), closed(B)) => route(X,Y).`;
  expect(ask(metro, "open(X,Y)")).toEqual(["c c", "c d", "d c", "d d"]);
});

test("5.3.1, the answer table", () => {
  const holds = (goal) => ask("p(1). p(2). -p(2).", goal).length > 0;
  const goals = ["-p(1)", "-p(2)", "-p(3)", "not -p(1)", "not -p(2)", "not -p(3)", "not p(3)"];
  expect(goals.map(holds)).toEqual([false, true, false, true, false, true, true]);
  expect(() => holds("not -p(X)")).toThrow("X is unsafe");
  expect(ask("p :- q => r. r :- q.", "p, not r")).toEqual(["yes"]);
  expect(ask("p :- q => r => s. s :- q, r.", "p")).toEqual(["yes"]);
});

test("5.3.3, an outer answer that does not hold inside", () => {
  expect(ask("p :- not q. r :- q => p.", "p, not r")).toEqual(["yes"]);
});

test("a restriction holds in every context inside its own", () => {
  expect(ask("r(a). r(b).", "-r(a) => (s => r(X))")).toEqual(["b"]);
});

test.each([
  ["p :- not q.", "a /\\ (q :- p) => p", /assuming 'q :- p'.*p\/0 -> not q\/0 -> p\/0/],
  ["p :- q. q :- p ; r.", "-p => q", /assuming '-p'.*q\/0 -> restricted p\/0 -> q\/0/],
  ["p(N) :- count(q(_),N).", "(q(X) :- p(X)) => p(N)", /p\/1 -> an aggregate over q\/1 -> p\/1/],
  ["p(a).", "p(X) => p(X)", /X is unsafe/],
  ["p(a).", "(q(X) :- not p(X)) => q(b)", /X is unsafe/],
  ["p(X) :- q(X), (without r(Y) => s), Y > 1.", "p(1)", /Y is unsafe/],
])("refuses %s ?- %s", (text, goal, message) => {
  expect(() => ask(text, goal)).toThrow(message);
});

test("a premise that nothing reads is told, where another is likely meant", () => {
  const warnings = (premise) => run("grad(S) :- take(S,eng).", `${premise} => grad(S)`).warnings;
  expect(["tkae(a,eng)", "without take(a)", "sunny"].flatMap(warnings)).toEqual([
    "nothing reads tkae/2; did you mean take/2?",
    "nothing reads take/1; did you mean take/2?",
  ]);
});
