import { parse, printGoal } from "@nonmono/syntax";
import { expect, test } from "vitest";
import { generalisedStable } from "../src/index.js";

const datalog = (text) => parse(text, { dialect: "datalog" });
const print = (goals) => printGoal(goals, "datalog");

function changes(program, goal, options) {
  const found = [...generalisedStable.explanations(program, goal, options)];
  const texts = found.map(({ assumed, withdrawn }) => [
    ...assumed.map((atom) => print([atom])),
    ...withdrawn.map((atom) => `-${print([atom])}`),
  ]);
  return texts.map((each) => each.sort().join(" ")).sort();
}

test.each([
  ["#abducible p/1. p(a).", "p(a)", [""]],
  ["#abducible p/1. q(a).", "p('New')", ["p('New')"]],
  ["#abducible p/1. q(1). r :- q(X), Y = X+1, p(Y).", "r", ["p(2)"]],
  ["#abducible p/1. q(a). q(b). :- p(a).", "p(X)", ["p(b)"]],
  ["#retractable p/1. p(a). p(b). q(a). p(X) :- q(X).", "not p(a)", []],
  ["#retractable p/2. p(a,5). p(b,7). big :- sum(p(_,X),X,S), S > 6.", "not big", ["-p(b,7)"]],
  [
    ":- type(pay(who:string,sum:int)). :- pk(pay,[who]). #abducible pay/2. #retractable pay/2. pay(a,1).",
    "pay(a,2)",
    ["-pay(a,1) pay(a,2)"],
  ],
  ["#abducible p/0. #retractable q/0. q. :- q.", "p", ["-q p"]],
])("%s explains %s", (text, goal, expected) => {
  expect(changes(datalog(text), goal)).toEqual(expected);
});

test("changes that need each other come at once", () => {
  const program = datalog("#abducible a/0. #abducible b/0. :- a, not b. :- b, not a.");
  const [{ query }] = generalisedStable.explanations(program, "a");
  expect(print(query)).toMatch(
    /^\(. :- all_at_once\) \/\\ \(. :- all_at_once\) \/\\ all_at_once => a$/,
  );
});

test("a large database is not grounded", () => {
  const names = Array.from({ length: 10_000 }, (_, at) => `s${at}`);
  const program = datalog(`#abducible take/2. #retractable take/2. hard(eng).
    grad(S) :- take(S,C), hard(C).
    :- take(S,C), not student(S).
    :- student(S), count(take(S,C),N), N > 1.`).withFacts({
    student: names.map((name) => [name]),
    take: names.map((name) => [name, "his"]),
  });
  expect(changes(program, "grad(s7)", { budget: { atoms: 200_000 } })).toEqual([
    "-take(s7,his) take(s7,eng)",
  ]);
});

test.each([
  ["#abducible p/0. q :- (p => r).", /assumptions/],
  ["#abducible p/0. -q :- p.", /restricting/],
  ["#abducible p/1. q :- avg(p(X),X,1).", /avg/],
  ["#abducible p/0. q :- p, not q.", /recursion through negation/],
])("%s is refused", (text, message) => {
  expect(() => changes(datalog(text), "q")).toThrow(message);
});
