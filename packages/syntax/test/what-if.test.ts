import { parse, parseWhatIf, printGoal, printProgram } from "@nonmono/syntax";
import { expect, test } from "vitest";

const supposing = (dialect, premises) =>
  parseWhatIf(premises, "p(X) % why", parse("q(1).", { dialect }));

test.each([
  ["q(2) % hi", "q(2) => p(X)"],
  ["q(2) /\\ without q(1).", "q(2) /\\ without q(1) => p(X)"],
  ["q(2) => q(3)", "q(2) => q(3) => p(X)"],
])("in datalog, %s stands before the goal", (premises, query) => {
  const { program, goal } = supposing("datalog", premises);
  expect(printGoal(goal, "datalog")).toBe(
    printGoal(parse(`a :- ${query}.`, { dialect: "datalog" }).statements[0].body, "datalog"),
  );
  expect(printProgram(program)).toBe("q(1).\n");
});

test.each([
  ["asp", "q(2). p(X) :- q(X) % hi"],
  ["asp", "q(2). p(X) :- q(X). % hi"],
  ["prolog", "q(2) /\\ (p(X) :- q(X)) % hi"],
  ["prolog", "q(2), (p(X) :- q(X))."],
])("in %s, %s follows the program", (dialect, premises) => {
  const { program, goal } = supposing(dialect, premises);
  expect(printProgram(program)).toBe("q(1).\nq(2).\np(X) :- q(X).\n");
  expect(printGoal(goal, dialect)).toBe("p(X)");
});

test.each([
  ["datalog", "q(2) ; q(3)"],
  ["prolog", "q(2) ; q(3)"],
  ["prolog", "q(2), \\+ q(1)"],
  ["prolog", "-q(1)"],
  ["asp", "q(2"],
])("in %s, %s is refused at its place", (dialect, premises) => {
  expect(() => supposing(dialect, premises)).toThrow("<premises>:1:");
});
