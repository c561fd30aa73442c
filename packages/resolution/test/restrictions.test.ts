import { expect, test } from "vitest";
import { constructive, slg } from "../src/index.js";
import { ask, verdict } from "./ask.js";

const FACTS = "p(a). p(b). q(X) :- p(X). r(a). s.";
const CHAIN = "edge(1,2). edge(2,3). edge(3,4). path(X,Y) :- edge(X,Y).";

test.each([
  ["(-p(a) => p(X))", ["X=b"]],
  ["(-p(a) => q(X))", ["X=b"]],
  ["(-p(a) => -p(X))", ["X=a"]],
  ["(-p(a) => true), p(X)", ["X=a", "X=b"]],
  ["(-p(a) => p(X)), p(Y)", ["X=b Y=a", "X=b Y=b"]],
  ["(-p(_) => p(X))", []],
  ["(-s => s)", []],
  ["r(Y), (-p(Y) => p(X))", ["Y=a X=b"]],
  ["(-p(Y) => p(X)), Y = b", ["Y=b X=a"]],
  ["_G = p(a), (-_G => p(X))", ["X=b"]],
  ["(-p(c) => p(c) => p(X))", ["X=a", "X=b"]],
  ["(-p(a) => -p(b) => p(X))", []],
  ["((-p(_A) :- r(_A)) => p(X))", ["X=b"]],
  ["((-p(_A) :- p(_A), \\+ r(_A)) => p(X), -p(Y))", ["X=a Y=b"]],
  ["(-p(a) => findall(_A,p(_A),X))", ["X=[b]"]],
  ["(-t(1) => assertz(t(1)), assertz(t(2)), t(X))", ["X=2"]],
  ["(-member(a,_) => member(X,[a,b]))", ["X=b"]],
  ["between(1,3000,_), p(_), fail ; (-p(a) => q(X))", ["X=b"]],
])("%s", (goal, answers) => {
  expect(ask(FACTS, goal)).toEqual(answers);
});

test("a restricted answer still feeds its own recursion, as in datalog", () => {
  const text = `:- table path/2. ${CHAIN} path(X,Y) :- path(X,Z), edge(Z,Y).`;
  const answers = ask(text, "(-path(1,2) => path(1,Y))", { procedure: slg });
  expect(answers.sort()).toEqual(["Y=3", "Y=4"]);
});

test("the program's own clauses for -p restrict nothing", () => {
  expect(ask(`${FACTS} -p(b).`, "(-p(a) => p(X))")).toEqual(["X=b"]);
});

test("an answer with variables waits until it can be judged", () => {
  expect(ask("p(_).", "(-p(a) => p(X)), member(X,[a,b])")).toEqual(["X=b"]);
  expect(verdict("p(_).", "(-p(_) => p(X))")).toBe("no");
  expect(verdict("p(_).", "(-p(a) => p(X))")).toBe("floundered");
  expect(ask("p(_).", "(-p(a) => p(X))", { procedure: constructive })).toEqual(["dif(X,a)"]);
});
