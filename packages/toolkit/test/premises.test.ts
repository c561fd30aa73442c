import { parse, printTerm } from "@nonmono/syntax";
import { expect, test } from "vitest";
import { query, transact } from "../src/index.js";

const datalog = (text) => parse(text, { dialect: "datalog" });

function ask(text, goal, semantics) {
  const found = query(datalog(text), goal, { semantics });
  const answers = [...found].map(
    ({ bindings, truth }) =>
      Object.values(bindings).map((term) => printTerm(term)) + (truth === "true" ? "" : "?"),
  );
  return `${answers.sort().join(" ")} ${found.outcome.verdict}`.trim();
}

const GAME = "win(X) :- move(X,Y), not win(Y). move(a,b). move(b,a).";
const CYCLE = "win(X) :- move(X,Y), not win(Y). move(a,b). move(b,c). move(c,a).";
const CASES = "a :- not b. b :- not a. c :- a, k. c :- b, k.";

test.each([
  [GAME, "move(b,c) => win(X)", "b yes", "b yes"],
  [GAME, "move(c,a) => win(X)", "a? b? c? unknown", "unknown"],
  [GAME, "move(X,_), not (move(X,c) => win(a))", "b yes", "b yes"],
  [GAME, "without move(_,X) => win(X)", "a b yes", "a b yes"],
  [GAME, "-move(a,b) => win(X)", "b yes", "b yes"],
  [GAME, "move(X,_), (move(c,d) => win(X))", "a? b? unknown", "unknown"],
  [`${GAME} :- move(X,X).`, "move(a,a) /\\ move(b,c) => win(X)", "b yes", "b yes"],
  [GAME, "(move(b,X) => win(b)), X = c", "c yes", "c yes"],
  [`${GAME} to(c). to(d).`, "to(X), X \\= c, (move(c,X) => win(c))", "d yes", "d yes"],
  [CYCLE, "move(a,d) => win(X)", "a b yes", "a b yes"],
  [GAME, "without move(b,a) => move(b,c) /\\ move(c,a) => win(a)", "? unknown", "inconsistent"],
  [CASES, "k => c", "? unknown", "yes"],
  [CASES, "(k => c), not c", "? unknown", "yes"],
  [
    `${GAME} p(f(a,a)). p(f(a,b)). p(g).`,
    "without p(f(_L,_L)) => p(X)",
    "f(a,b) g yes",
    "f(a,b) g yes",
  ],
  ["p :- not q. q :- false.", "(q :- not p) => p", "? unknown", "unknown"],
])("%s ?- %s", (text, goal, wellFounded, stable) => {
  expect([ask(text, goal, "well-founded"), ask(text, goal, "stable")]).toEqual([
    wellFounded,
    stable,
  ]);
});

const SCHOOL = `student(ann). student(bob). course(his). course(eng). take(ann,his).
  grad(S) :- take(S,his), take(S,eng).`;

test.each([
  ["student(S), (take(S,eng) => grad(S))", "ann yes"],
  ["(take(S,eng) => grad(S)), student(S)", "ann yes"],
  ["student(S), (take(S,eng) => grad(ann))", "ann yes"],
  ["student(S), not (take(S,eng) => grad(ann))", "bob yes"],
  ["student(S), C = his, ((take(S,C) :- course(C)) => grad(S))", "ann,his bob,his yes"],
  ["student(S), ((take(T,eng) :- student(T), T \\= S) => grad(ann))", "bob yes"],
  ["student(S), ((take(S,eng) :- student(S)) => grad(ann))", "ann bob yes"],
  ["count((student(S), (take(S,eng) => grad(S))), N)", "1 yes"],
])("a premise shares what it needs: %s", (goal, answers) => {
  for (const each of ["perfect", "well-founded", "stable"])
    expect(ask(SCHOOL, goal, each)).toBe(answers);
});

test.each(["perfect", "stable"])("a shared variable needs a value under %s", (semantics) => {
  expect(() => ask(SCHOOL, "take(S,eng) => grad(S)", semantics)).toThrow(/S is unsafe/);
  expect(() => ask(SCHOOL, "take(_,eng) => grad(ann)", semantics)).toThrow(/unsafe/);
});

test("recursion through a shared premise ends", () => {
  const tour = `e(a,b). e(b,c). e(c,a). e(b,d). node(a). node(b). node(c).
    tour(X) :- node(X), not (node(N), not seen(N)).
    tour(X) :- e(X,Y), not seen(Y), (seen(Y) => tour(Y)).`;
  expect(ask(tour, "node(X), (seen(X) => tour(X))")).toBe("a b c yes");
});

test("only transact makes the updates of a goal", () => {
  const changes = (text, goal) => {
    const { inserted, deleted } = transact(datalog(text), goal);
    return [inserted, deleted].map((atoms) => atoms.map((atom) => printTerm(atom)).join());
  };
  expect(changes("p(a).", "+p(b)")).toEqual(["p(b)", ""]);
  expect(changes("p(a).", "p(X), -p(X), +q(X)")).toEqual(["q(a)", "p(a)"]);
  expect(changes("#transaction t/0. t :- +q. p(a).", "-p(a), t")).toEqual(["q", "p(a)"]);
  expect(changes("#transaction t/0. t :- +q. p(a). -p(a).", "-p(a), t")).toEqual(["q", ""]);
  expect(() => ask("p(a).", "+p(b)")).toThrow(/cannot make an update/);
});
