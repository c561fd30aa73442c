// The examples of Andreasen and Christiansen's paper, by the engine and by their interpreter.
import { describe, expect, test } from "vitest";
import { modusPonens } from "../src/index.js";
import { ask, datalog, textsOf } from "./ask.js";

const prove = (text, goal) =>
  textsOf(modusPonens.answers(datalog(text), goal, { budget: { depth: 25 } }));

const first = "p(X) :- q(X). p(a). q(b).";
const travel = `
  travel(X,Y) :- link(X,Y).
  travel(X,Y) :- link(X,Z), travel(Z,Y).
  link(X,Y) :- train(X,Y) ; boat(X,Y) ; flight(X,Y).
  flight(a,b). flight(b,c). flight(d,e). flight(e,a). train(a,b). train(c,d). boat(b,c).`;
const people = "person(X) :- employee(X) ; student(X). employee(ann). student(ann). student(bob).";
const weather = "rains(copenhagen). cloudy(X) :- rains(X).";
const chain = "e(1,2). e(2,3). e(3,4). path(X,Y) :- e(X,Y). path(X,Y) :- path(X,Z), e(Z,Y).";

describe.each([
  ["the engine", ask],
  ["the interpreter", prove],
])("%s", (_, answers) => {
  test.each([
    ["p(X)", first, ["a", "b"]],
    ["without p(b) => p(X), q(Y)", first, ["a b"]],
    ["without q(Y) => p(X)", first, ["a"]],
    ["without boat(b,c) => travel(a,d)", travel, ["yes"]],
    ["without flight(_,_) => travel(X,Y)", travel, ["a b", "a c", "a d", "b c", "b d", "c d"]],
    ["without boat(_,c) => travel(a,d)", travel, ["yes"]],
    ["without train(_,X) => travel(a,X)", travel, ["a", "b", "c", "e"]],
    ["without link(X,c) /\\ without link(c,X) => travel(a,e)", travel, []],
    ["without link(_,c) => flight(b,c)", travel, ["yes"]],
    ["travel(a,d), not flight(_,_)", travel, []],
    ["without student(_) => person(X)", people, ["ann"]],
    ["person(X), not student(X)", people, []],
    ["without rains(copenhagen) => cloudy(copenhagen)", weather, []],
    ["without cloudy(copenhagen) => rains(copenhagen)", weather, ["yes"]],
    ["not (without rains(_) => cloudy(copenhagen))", weather, ["yes"]],
    ["without rains(_) => rains(oslo) => cloudy(X)", weather, ["oslo"]],
    ["rains(oslo) => without rains(_) => cloudy(X)", weather, []],
    ["without rains(_) /\\ rains(oslo) => cloudy(X)", weather, []],
    ["rains(oslo) => cloudy(X)", `${weather} without rains(_).`, ["oslo"]],
    ["without e(L,L) => e(a,Y)", "e(a,a). e(a,b).", ["b"]],
    ["without e(f(L),L) => e(X,_)", "e(f(a),a). e(f(b),a). e(a,a).", ["a", "f(b)"]],
    ["without path(1,2) => path(1,Y)", chain, []],
    ["without q(X) => n(X), not q(X)", "n(a). n(b). q(a). q(b).", ["a", "b"]],
  ])("%s", (goal, text, expected) => {
    expect(answers(text, goal)).toEqual(expected);
  });
});

test("a restricted tuple feeds its recursion, where an excepted one does not", () => {
  expect(ask(chain, "-path(1,2) => path(1,Y)")).toEqual(["3", "4"]);
});

test("recursion ends where contexts come round again", () => {
  const text = "p :- q => r. r :- without q => p. r :- q, s. s :- not q ; t. t.";
  expect(ask(text, "p, not q")).toEqual(["yes"]);
  expect(ask("p :- q => r. r :- without q => p ; q, s.", "p")).toEqual([]);
});

describe("the interpreter", () => {
  test("answers with a disequation where a global variable has no value", () => {
    expect(prove("p(a). any(_).", "without p(X) => p(a), any(X)")).toEqual(["dif(X,a)"]);
  });

  test("flounders, and does not fail, on a negation that stays open", () => {
    const results = modusPonens.answers(datalog("q(a). p(X) :- not q(X)."), "p(X)");
    expect([[...results], results.outcome.verdict]).toEqual([[], "floundered"]);
  });
});
