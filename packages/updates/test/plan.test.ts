import { parse, parseGoal, printGoal } from "@nonmono/syntax";
import { expect, test } from "vitest";
import { planOf, transactionErrors } from "../src/internal.js";

const datalog = (text) => parse(text, { dialect: "datalog" });
const program = datalog(`
  #transaction on/0. on :- +light.
  #transaction off/0. off :- -light.
  #transaction blink/0. blink :- +seen, on, off, +done.
  #transaction move/1. move(X) :- at(X,a), -at(X,a), +at(X,b), not full.
  #transaction inc/0. inc :- c(N), -c(N), +c(N+1).`);

function stepsOf(goal, options = {}) {
  const { steps } = planOf(program, parseGoal(goal, program), options);
  return steps.map(({ condition, updates }) => printGoal([...condition, ...updates], "datalog"));
}

test.each([
  ["move(Y)", ["at(Y,a), -at(Y,a), +at(Y,b)", "not full"]],
  ["on, off", ["+light", "-light", "true"]],
  ["blink", ["+seen", "+light", "-light", "+done", "true"]],
  ["tall(Y), move(Y), on", ["tall(Y), at(Y,a), -at(Y,a), +at(Y,b)", "not full, +light", "true"]],
])("no step of %s has the updates of two calls", (goal, expected) => {
  expect(stepsOf(goal)).toEqual(expected);
});

test("in sequence the calls are one rule", () => {
  expect(stepsOf("blink", { sequential: true })).toEqual(["+seen, +light, -light, +done", "true"]);
});

test("each call has variables of its own, and its arithmetic is in its condition", () => {
  const [first, second] = planOf(program, parseGoal("inc, inc", program), {}).steps;
  const namesIn = ({ updates }) => updates.map(({ atom }) => atom.args[0].name);
  expect(new Set([...namesIn(first), ...namesIn(second)]).size).toBe(4);
  expect(first.condition.map(({ kind }) => kind)).toEqual(["atom", "comparison"]);
});

test.each([
  ["light", /calls no transaction/],
  ["not on", /inside another goal/],
])("the goal %s is refused", (goal, message) => {
  expect(() => stepsOf(goal)).toThrow(message);
});

test("calls that double at each level are refused before they fill the memory", () => {
  const levels = Array.from(
    { length: 20 },
    (_, n) => `#transaction t${n + 1}/0. t${n + 1} :- t${n}, t${n}.`,
  );
  const tower = datalog(`#transaction t0/0. t0 :- +p. ${levels.join(" ")}`);
  expect(() => planOf(tower, parseGoal("t20", tower), {})).toThrow(/unfold to more than/);
});

test("a fault of a transaction is told once, however many call it", () => {
  const faulty = datalog("#transaction t/0. t :- +p(X). #transaction u/0. u :- t, t.");
  expect(transactionErrors(faulty)).toMatchObject([{ code: "unsafe-variable" }]);
});
